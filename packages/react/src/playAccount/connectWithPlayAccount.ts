import { type PlayAccountOptions, WrongChainError } from '@shieldkit/viem-shielded'
import {
  createSessionClient,
  openPlayAccount,
  type SessionClient,
} from '@shieldkit/viem-shielded/internal'
import { type Client, custom } from 'viem'
import { withWalletScope } from '../provider/createClients.js'
import type { Connected } from '../provider/getConnectionState.js'
import { getWalletScope } from '../query/walletScope.js'
import { createListeners } from '../utils/createListeners.js'
import { watchExpiry } from '../utils/watchExpiry.js'
import type { PlayBinding } from './types.js'

// The provider loads this file on demand, so that an app with no play account never fetches it.

/** A client for a wallet that is on another chain. Its play account works, as long as it asks nothing of the wallet. */
async function connectElsewhere({ chain, address }: Connected, publicClient: Client) {
  const request = () => Promise.reject(new WrongChainError('wallet', chain.id))
  const client = await createSessionClient({
    chain,
    account: address,
    transport: custom({ request }, { retryCount: 0 }),
    publicClient,
    pollingInterval: publicClient.pollingInterval,
  })
  return withWalletScope(client)
}

/** Makes the owner's client, and puts its play account in that client's scope. */
export async function connectWithPlayAccount(
  connection: Connected,
  publicClient: Client,
  connectWallet: () => Promise<SessionClient>,
  getOptions: () => PlayAccountOptions,
): Promise<SessionClient> {
  const isOnChain = connection.kind === 'connected'
  const owner = await (isOnChain ? connectWallet() : connectElsewhere(connection, publicClient))
  const scope = getWalletScope(owner)
  const listeners = createListeners()
  let expiresAt: number | undefined
  let player: SessionClient | undefined
  const scoped = new WeakMap<SessionClient, SessionClient>()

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

  /** The player's secrets leave the cache when it stops, and its scope closes with its owner's. */
  function toScoped(client: SessionClient): SessionClient {
    const known = scoped.get(client)
    if (known) return known
    const created = withWalletScope(client)
    const own = Object.assign(getWalletScope(created), { declaredWrites: scope.declaredWrites })
    scope.signal.addEventListener('abort', own.close)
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
      const wanted = typeof named === 'string' ? named : Object(named).address
      const asksForWallet =
        signer === 'wallet' || wanted?.toLowerCase() === owner.account.address.toLowerCase()
      if (player && !asksForWallet && account.getClient(address) !== owner) return player
      return isOnChain ? owner : null
    },
    follow(onChange) {
      listeners.add(onChange)
      const unsubscribe = account.subscribe(() => {
        updatePlayer()
        listeners.emit()
      })
      scope.signal.addEventListener('abort', unsubscribe)
      updatePlayer()
    },
  }
  scope.play = binding
  return owner
}
