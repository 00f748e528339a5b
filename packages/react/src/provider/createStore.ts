import type { SessionClient } from '@shieldkit/viem-shielded/internal'
import type { QueryClient } from '@tanstack/react-query'
import type { Address, Chain, Client } from 'viem'
import type { Config } from 'wagmi'
import { type BlockWatcher, createBlockWatcher } from '../query/createBlockWatcher.js'
import { createSecretMonitor, type SecretMonitor } from '../query/createSecretMonitor.js'
import { createRefreshQueue, type RefreshQueue } from '../query/refresh.js'
import { getWalletScope } from '../query/walletScope.js'
import { toMessage } from '../utils/classifyError.js'
import { createListeners } from '../utils/createListeners.js'
import { createPublicClient, createWalletClient } from './createClients.js'
import {
  type Connected,
  type ConnectionState,
  getConnectionState,
  isSameWallet,
} from './getConnectionState.js'
import { type ClientSetup, startClientSetup } from './startClientSetup.js'
import type { ProviderState, ShieldedWalletOptions } from './types.js'

/** How long `loaded` waits for a wallet that is slow to answer after a reload. */
const loadTimeoutMs = 1_500

/**
 * The owner of a provider's state: its clients, their block polls and the queue of refreshes. What a
 * wallet client has read in private belongs to that client's `WalletScope`.
 */
export type Store = {
  getSnapshot(): ProviderState
  getServerSnapshot(): ProviderState
  /** The connected account's client. With a play account, there is one on a wrong chain too. */
  getOwner(): SessionClient | null
  hasPlayAccount: boolean
  subscribe(listener: () => void): () => void
  /** Has the hooks check who signs for them. */
  notify(): void
  /** Follows wagmi until the returned function is called. It may then be started again. */
  start(): () => void
  /** All hooks of one public client share these, and so one poll. */
  getWatchers(publicClient: Client): Watchers
  refreshQueue: RefreshQueue
}

type Watchers = { blocks: BlockWatcher; monitor: SecretMonitor }

type PublicClientResult = { publicClient: Client | null; error: string | null }

export function createStore(
  config: Config,
  queryClient: QueryClient,
  { publicChain, publicTransport, playAccount }: ShieldedWalletOptions,
  getOptions: () => ShieldedWalletOptions,
): Store {
  const listeners = createListeners()
  const publicClients = new Map<number, PublicClientResult>()
  const watchers = new Map<Client, Watchers>()
  let setup: ClientSetup | undefined
  /** The address that `onAddressChange` was last called with. */
  let notifiedAddress: Address | null = null
  /** wagmi starts to reconnect just after mounting, and reports 'disconnected' until then. */
  let hasWagmiStarted = false
  let loaded = false

  const readConnection = () => getConnectionState(config, publicChain)

  function getPublicClient(chain: Chain): PublicClientResult {
    let result = publicClients.get(chain.id)
    try {
      result ??= {
        publicClient: createPublicClient(config, chain, publicTransport),
        error: null,
      }
    } catch (error) {
      result = { publicClient: null, error: toMessage(error) }
    }
    publicClients.set(chain.id, result)
    return result
  }

  function toState(connection: ConnectionState): ProviderState {
    const { publicClient, error } = getPublicClient(connection.chain)
    const base = {
      publicClient,
      walletClient: null,
      address: connection.address,
      error,
      loaded: true,
    }
    if (!publicClient) return { ...base, status: 'error' }
    if (connection.kind !== 'connected') return { ...base, status: connection.kind }
    if (!setup || !isSameWallet(setup.connection, connection))
      return { ...base, status: 'connecting' }
    const { walletClient } = setup
    if (!walletClient)
      return { ...base, error: setup.error, status: setup.error ? 'error' : 'connecting' }
    const { address } = connection
    return { ...base, publicClient, walletClient, address, error: setup.error, status: 'ready' }
  }

  const initialising = (chain: Chain): ProviderState => ({
    publicClient: getPublicClient(chain).publicClient,
    walletClient: null,
    address: null,
    error: null,
    loaded: false,
    status: 'initialising',
  })
  const serverSnapshot = initialising(readConnection().chain)
  let snapshot = serverSnapshot

  // Derived from wagmi's state on every call, so no render can pair a new account with an old client.
  function getSnapshot() {
    const connection = readConnection()
    const next = loaded ? toState(connection) : initialising(connection.chain)
    if (!isShallowEqual(next, snapshot)) snapshot = next
    return snapshot
  }

  function sync() {
    const connection = readConnection()
    if (connection.kind === 'disconnected') notifiedAddress = null
    if (setup && !isSameWallet(setup.connection, connection)) stopSetup()
    const { publicClient } = getPublicClient(connection.chain)
    if (
      !setup &&
      publicClient &&
      connection.address &&
      (playAccount || connection.kind === 'connected')
    )
      setup = startClientSetup(connection, () => connect(connection, publicClient), onSetupChange)
    const { status } = toState(connection)
    loaded ||= status === 'disconnected' ? hasWagmiStarted : status !== 'connecting'
    listeners.emit()
  }

  async function connect(connection: Connected, publicClient: Client) {
    const connectWallet = () =>
      createWalletClient(config, connection, publicClient, getOptions().signsSilently)
    if (!playAccount) return connectWallet()
    // The wallet is not ready before its play account is, or a move could go out as the wrong player.
    const { connectWithPlayAccount } = await import('../playAccount/connectWithPlayAccount.js')
    const getSettings = () => getOptions().playAccount ?? playAccount
    return connectWithPlayAccount(connection, publicClient, connectWallet, getSettings)
  }

  function stopSetup() {
    setup?.stop()
    setup = undefined
  }

  async function onSetupChange(changed: ClientSetup) {
    const { walletClient, connection } = changed
    const scope = walletClient && getWalletScope(walletClient)
    scope?.addQueryClient(queryClient)
    scope?.play?.follow(listeners.emit)
    sync()
    if (!walletClient || connection.kind !== 'connected' || notifiedAddress === connection.address)
      return
    try {
      await notifyAddressChange(changed, walletClient)
    } catch (error) {
      changed.error = toMessage(error)
      listeners.emit()
    }
  }

  async function notifyAddressChange(changed: ClientSetup, lean: SessionClient) {
    // The full clients are fetched on demand, so that an app with no callback never loads them.
    const fullClients = getOptions().onAddressChange && (await import('./fullClients.js'))
    if (setup !== changed) return
    const { address } = changed.connection
    notifiedAddress = address
    if (!fullClients) return
    const walletClient = fullClients.getFullWalletClient(lean)
    const { publicClient } = walletClient
    await getOptions().onAddressChange?.({ publicClient, walletClient, address })
  }

  function start() {
    const unsubscribe = config.subscribe((state) => state, sync)
    const timers = [
      setTimeout(() => {
        hasWagmiStarted = true
        sync()
      }),
      setTimeout(() => {
        loaded = true
        listeners.emit()
      }, loadTimeoutMs),
    ]
    sync()
    return () => {
      unsubscribe()
      timers.forEach(clearTimeout)
      stopSetup()
    }
  }

  function getWatchers(publicClient: Client): Watchers {
    const known = watchers.get(publicClient)
    if (known) return known
    const blocks = createBlockWatcher(publicClient)
    const created = { blocks, monitor: createSecretMonitor(publicClient, blocks) }
    watchers.set(publicClient, created)
    return created
  }

  return {
    getSnapshot,
    getServerSnapshot: () => serverSnapshot,
    getOwner: () =>
      loaded && setup && isSameWallet(setup.connection, readConnection())
        ? setup.walletClient
        : null,
    hasPlayAccount: Boolean(playAccount),
    subscribe: listeners.add,
    notify: listeners.emit,
    start,
    getWatchers,
    refreshQueue: createRefreshQueue(),
  }
}

function isShallowEqual<T extends object>(a: T, b: T): boolean {
  return (Object.keys(a) as (keyof T)[]).every((key) => a[key] === b[key])
}
