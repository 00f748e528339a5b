import {
  type BalanceRead,
  type ShieldedWalletClient,
  signBalanceRead,
} from '@shieldkit/viem-shielded'
import { createListeners } from '../utils/createListeners.js'

/** A wallet client's `BalanceRead` signature. It is a bearer secret, and lives only here. */
type BalanceReadStore = {
  has(): boolean
  /** The signature. If there is none, all callers share one prompt. */
  obtain(expiresIn: number): Promise<BalanceRead>
  /** Forgets a signature, unless a newer one has taken its place. */
  drop(balanceRead: BalanceRead): void
  subscribe(listener: () => void): () => void
}

/** The signature is good for this many seconds more than it is used, for slow timers and clocks. */
const grace = 30
const longestTimerMs = 2 ** 31 - 1

const stores = new WeakMap<ShieldedWalletClient, BalanceReadStore>()

function createStore(walletClient: ShieldedWalletClient): BalanceReadStore {
  const listeners = createListeners()
  let held: BalanceRead | undefined
  let pending: Promise<BalanceRead> | undefined

  function drop(balanceRead: BalanceRead): void {
    if (held !== balanceRead) return
    held = undefined
    listeners.emit()
  }

  async function sign(expiresIn: number): Promise<BalanceRead> {
    const end = Date.now() + expiresIn * 1000
    const balanceRead = await signBalanceRead(walletClient, {
      expiresIn: Math.ceil(expiresIn) + grace,
    })
    held = balanceRead
    // Only a timer ends it, so that a read which was found to need no prompt never opens one.
    const timer = setTimeout(drop, Math.min(end - Date.now(), longestTimerMs), balanceRead)
    // In Node, as in an app's tests, it must not keep the process alive.
    Object(timer).unref?.()
    listeners.emit()
    return balanceRead
  }

  return {
    has: () => held !== undefined,
    async obtain(expiresIn) {
      if (held) return held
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
export function getBalanceReadStore(walletClient: ShieldedWalletClient): BalanceReadStore {
  const store = stores.get(walletClient) ?? createStore(walletClient)
  stores.set(walletClient, store)
  return store
}
