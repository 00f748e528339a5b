import { type BalanceRead, type ShieldedClient, signBalanceRead } from '@shieldkit/viem-shielded'
import { getWalletScope } from '../query/walletScope.js'
import { createListeners } from '../utils/createListeners.js'
import { fieldsOf } from '../utils/fieldsOf.js'

/** A wallet client's `BalanceRead` signature. Anyone who has it can read the balances, so it is kept only here. */
type BalanceReadStore = {
  has(): boolean
  /** The signature. If there is none, all callers share one prompt. */
  getOrSign(expiresIn: number): Promise<BalanceRead>
  /** Forgets a signature, unless a newer one has taken its place. */
  drop(balanceRead: BalanceRead): void
  subscribe(listener: () => void): () => void
}

/** The signature stays valid this long after its last use, to allow for slow timers and clocks. */
const expiryMarginSeconds = 30
const maxTimeoutMs = 2 ** 31 - 1

function createStore(walletClient: ShieldedClient): BalanceReadStore {
  const listeners = createListeners()
  let signature: BalanceRead | undefined
  let pending: Promise<BalanceRead> | undefined

  function drop(balanceRead: BalanceRead): void {
    if (signature !== balanceRead) return
    signature = undefined
    listeners.emit()
  }

  async function sign(expiresIn: number): Promise<BalanceRead> {
    const expiresAt = Date.now() + expiresIn * 1000
    const balanceRead = await signBalanceRead(walletClient, {
      expiresIn: Math.ceil(expiresIn) + expiryMarginSeconds,
    })
    signature = balanceRead
    // A timer drops the signature, and `getOrSign` never checks the clock. Otherwise the signature could
    // expire between `has` and `getOrSign`, and a background read would open a prompt.
    const timer = setTimeout(drop, Math.min(expiresAt - Date.now(), maxTimeoutMs), balanceRead)
    // In Node, as in an app's tests, the timer must not keep the process alive.
    const { unref } = fieldsOf(timer)
    if (typeof unref === 'function') unref.call(timer)
    listeners.emit()
    return balanceRead
  }

  return {
    has: () => signature !== undefined,
    async getOrSign(expiresIn) {
      if (signature) return signature
      pending ??= sign(expiresIn).finally(() => {
        pending = undefined
      })
      return pending
    },
    drop,
    subscribe: listeners.add,
  }
}

/** The provider makes a new wallet client for each account and chain, so none shares a store. */
export function getBalanceReadStore(walletClient: ShieldedClient): BalanceReadStore {
  return getWalletScope(walletClient).getState(createStore)
}
