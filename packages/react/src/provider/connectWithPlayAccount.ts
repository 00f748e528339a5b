import {
  createShieldedClient,
  openPlayAccount,
  type PlayAccountOptions,
  type ShieldedClient,
  WrongChainError,
} from '@shieldkit/viem-shielded'
import { type Client, custom } from 'viem'
import { getWalletScope, withWalletScope } from '../query/walletScope.js'
import { createListeners } from '../utils/createListeners.js'
import { fieldsOf } from '../utils/fieldsOf.js'
import { watchExpiry } from '../utils/watchExpiry.js'
import type { AccountSelection } from './getWalletSelection.js'
import type { Owner, PlayBinding } from './owner.js'

// The provider loads this file on demand, so that an app with no play account never fetches it.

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
    const created =
      scoped.get(client) ?? withWalletScope(client, getWalletScope(owner).declaredWrites)
    scoped.set(client, created)
    return created
  }

  function updatePlayer() {
    const client = account.getPlayer()
    const next = client && toScoped(client)
    if (player && player !== next) getWalletScope(player).clear()
    player = next
  }

  const binding: PlayBinding = {
    account,
    getExpiry: () => expiresAt,
    getPlayer: () => player,
    getSigner({ address, signer, account: named }) {
      const wanted = typeof named === 'string' ? named : fieldsOf(named).address
      const asksForWallet =
        signer === 'wallet' || String(wanted).toLowerCase() === owner.account.address.toLowerCase()
      if (player && !asksForWallet && account.getClient(address) !== owner) return player
      return isOnChain ? owner : null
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
