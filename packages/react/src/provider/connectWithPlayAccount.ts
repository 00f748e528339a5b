import {
  createShieldedClient,
  openPlayAccount,
  type PlayAccountOptions,
  type ShieldedClient,
  WrongChainError,
} from '@shieldkit/viem-shielded'
import { type Address, type Client, custom } from 'viem'
import { getWalletScope, withWalletScope } from '../query/walletScope.js'
import { createListeners } from '../utils/createListeners.js'
import { fieldsOf } from '../utils/fieldsOf.js'
import { watchExpiry } from '../utils/watchExpiry.js'
import type { AccountSelection } from './getWalletSelection.js'
import type { CallTarget, Owner, PlayBinding, Purpose } from './owner.js'

// The provider loads this file on demand, so that an app with no play account never fetches it.

declare const process: { env: { NODE_ENV?: string } }

/** Bundlers replace this very expression, and a page with no bundler has no `process`. */
function isDevelopment(): boolean {
  try {
    return process.env.NODE_ENV !== 'production'
  } catch {
    return false
  }
}

/** A client for a wallet that is on another chain. Its play account works, as long as it asks nothing of the wallet. */
async function connectElsewhere(
  { chain, address }: AccountSelection,
  publicClient: Client,
  signal: AbortSignal,
) {
  const request = () => Promise.reject(new WrongChainError('wallet', chain.id))
  const client = await createShieldedClient({
    chain,
    account: address,
    transport: custom({ request }, { retryCount: 0 }),
    publicClient,
    pollingInterval: publicClient.pollingInterval,
    signal,
  })
  return withWalletScope(client)
}

/** Makes the owner's client, and opens its play account. */
export async function connectWithPlayAccount(
  selection: AccountSelection,
  publicClient: Client,
  connectWallet: () => Promise<ShieldedClient>,
  getOptions: () => PlayAccountOptions,
  signal: AbortSignal,
): Promise<Owner> {
  const isOnChain = selection.kind === 'connected'
  const owner = await (isOnChain
    ? connectWallet()
    : connectElsewhere(selection, publicClient, signal))
  const listeners = createListeners()
  let expiresAt: number | undefined
  let player: ShieldedClient | undefined
  const scoped = new WeakMap<ShieldedClient, ShieldedClient>()

  function setExpiry(time: number | undefined) {
    expiresAt = time
    listeners.emit()
  }

  const account = await openPlayAccount(owner, getOptions, async (send) => {
    let stopWatching = () => {}
    function endPrompt() {
      stopWatching()
      setExpiry(undefined)
    }
    return send({
      onSigning(request) {
        if (owner.session.writePrompts) stopWatching = watchExpiry(owner, request, setExpiry)
      },
      onSealed: endPrompt,
    }).finally(endPrompt)
  })

  /** The player's secrets leave the cache when it stops, and it ends with its owner's client. */
  function toScoped(client: ShieldedClient): ShieldedClient {
    const mark = () => (client.actsFor ? { signInId: client.account.address } : {})
    const created =
      scoped.get(client) ??
      withWalletScope(
        (client as Client).extend(mark) as Client as ShieldedClient,
        getWalletScope(owner).declaredWrites,
      )
    scoped.set(client, created)
    return created
  }

  function updatePlayer() {
    const client = account.getPlayer()
    const next = client && toScoped(client)
    if (player && player !== next) getWalletScope(player).clear()
    player = next
  }

  const wallet = isOnChain ? owner : null

  function mayPlay({ signer, account: named }: CallTarget, purpose: Purpose | undefined) {
    const wanted = typeof named === 'string' ? named : fieldsOf(named).address
    const asksForWallet =
      signer === 'wallet' || String(wanted).toLowerCase() === owner.account.address.toLowerCase()
    return player && !asksForWallet && (purpose || !player.actsFor)
  }

  const warned = new Set<string>()
  function warnOfFallback(contract: Address | undefined) {
    if (!contract || warned.has(contract) || !isDevelopment()) return
    warned.add(contract)
    console.warn(
      `Shieldkit: the play account is playing, but calls to ${contract} go to the wallet. That contract is not one of its \`contracts\`, or is outside the scope of its \`signIn\`. If you mean that, pass signer: 'wallet'.`,
    )
  }

  const binding: PlayBinding = {
    account,
    getExpiry: () => expiresAt,
    getPlayer: () => player,
    getSigner(target, purpose) {
      if (!mayPlay(target, purpose)) return wallet
      const plays = account.playsWith(target.address)
      if (plays === undefined) return null
      if (!plays && purpose) warnOfFallback(target.address)
      return (plays && player) || wallet
    },
    findSigner(target) {
      // Only encrypted calldata carries a permit.
      const purpose = target.transparent === true ? undefined : 'move'
      if (!mayPlay(target, purpose)) return wallet
      const chosen = player
      if (account.playsWith(target.address)) return chosen ?? wallet
      const finding = account.findClient(target.address).then((client) => {
        if (client !== owner) return chosen ?? wallet
        warnOfFallback(target.address)
        return wallet
      })
      // It may fail before the write has begun to wait for it.
      finding.catch(() => {})
      return finding
    },
    follow(onChange) {
      listeners.add(onChange)
      const unsubscribe = account.subscribe(() => {
        updatePlayer()
        listeners.emit()
      })
      signal.addEventListener('abort', unsubscribe)
      updatePlayer()
    },
  }
  return { client: owner, play: binding }
}
