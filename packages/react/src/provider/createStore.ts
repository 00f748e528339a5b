import type { ShieldedClient } from '@shieldkit/viem-shielded'
import type { QueryClient } from '@tanstack/react-query'
import type { Address, Chain, Client } from 'viem'
import type { Config } from 'wagmi'
import { type BlockWatcher, createBlockWatcher } from '../query/createBlockWatcher.js'
import { createRefreshScheduler, type RefreshScheduler } from '../query/createRefreshScheduler.js'
import { createSecretMonitor, type SecretMonitor } from '../query/createSecretMonitor.js'
import { createQueryListeners, type SubscribeToQueries } from '../query/queryListeners.js'
import { createRefreshQueue, type RefreshQueue } from '../query/refresh.js'
import { getWalletScope } from '../query/walletScope.js'
import { toMessage } from '../utils/classifyError.js'
import { createListeners } from '../utils/createListeners.js'
import { memoize } from '../utils/memoize.js'
import { createPublicClient, createWalletClient } from './createClients.js'
import type { FullClients } from './fullClients.js'
import {
  type AccountSelection,
  getWalletSelection,
  isSameWallet,
  type WalletSelection,
} from './getWalletSelection.js'
import type { Owner } from './owner.js'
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
  /** The connected account. With a play account, there is one on a wrong chain too. */
  getOwner(): Owner | null
  hasPlayAccount: boolean
  subscribe(listener: () => void): () => void
  /** Has the hooks check who signs for them. */
  notify(): void
  /** Follows wagmi until the returned function is called. It may then be started again. */
  start(): () => void
  /** The client of a chain that the app is not on, if the wagmi config has that chain. */
  getOtherClient(chainId: number): Client | undefined
  /** All hooks of one public client share these, and so one poll. */
  getWatchers(publicClient: Client): Watchers
  getQueryListeners(queryClient: QueryClient): SubscribeToQueries
  refreshQueue: RefreshQueue
  fullClients: FullClients
}

type Watchers = { blocks: BlockWatcher; monitor: SecretMonitor; schedule: RefreshScheduler }

type PublicClientResult = { publicClient: Client | null; error: string | null }

export function createStore(
  config: Config,
  queryClient: QueryClient,
  { publicChain, publicTransport, playAccount }: ShieldedWalletOptions,
  getOptions: () => ShieldedWalletOptions,
): Store {
  const listeners = createListeners()
  const publicClients = new Map<number, PublicClientResult>()
  const otherClients = new Map<number, Client>()
  const fullClients: FullClients = { publicClients: new WeakMap(), walletClients: new WeakMap() }
  let setup: ClientSetup | undefined
  /** The address that `onAddressChange` was last called with. */
  let notifiedAddress: Address | null = null
  /** wagmi starts to reconnect just after mounting, and reports 'disconnected' until then. */
  let hasWagmiStarted = false
  let loaded = false

  const readSelection = () => getWalletSelection(config, publicChain)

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

  function getOtherClient(chainId: number): Client | undefined {
    const chain = config.chains.find(({ id }) => id === chainId)
    if (!chain) return undefined
    if (!publicTransport) return getPublicClient(chain).publicClient ?? undefined
    // `publicTransport` reaches the node of the app's own chain, which would give wrong answers.
    const client = otherClients.get(chainId) ?? createPublicClient(config, chain, undefined)
    otherClients.set(chainId, client)
    return client
  }

  function toState(selection: WalletSelection): ProviderState {
    const { publicClient, error } = getPublicClient(selection.chain)
    const base = {
      publicClient,
      walletClient: null,
      address: selection.address,
      error,
      loaded: true,
    }
    if (!publicClient) return { ...base, status: 'error' }
    if (selection.kind !== 'connected') return { ...base, status: selection.kind }
    if (!setup || !isSameWallet(setup.selection, selection))
      return { ...base, status: 'connecting' }
    const walletClient = setup.owner?.client
    if (!walletClient)
      return { ...base, error: setup.error, status: setup.error ? 'error' : 'connecting' }
    const { address } = selection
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
  const serverSnapshot = initialising(readSelection().chain)
  let snapshot = serverSnapshot

  // Derived from wagmi's state on every call, so no render can pair a new account with an old client.
  function getSnapshot() {
    const selection = readSelection()
    const next = loaded ? toState(selection) : initialising(selection.chain)
    if (!isShallowEqual(next, snapshot)) snapshot = next
    return snapshot
  }

  function sync() {
    const selection = readSelection()
    if (selection.kind === 'disconnected') notifiedAddress = null
    if (setup && !isSameWallet(setup.selection, selection)) stopSetup()
    const { publicClient } = getPublicClient(selection.chain)
    if (
      !setup &&
      publicClient &&
      selection.address &&
      (playAccount || selection.kind === 'connected')
    )
      setup = startClientSetup(
        selection,
        (signal) => connect(selection, publicClient, signal),
        onSetupChange,
      )
    const { status } = toState(selection)
    loaded ||= status === 'disconnected' ? hasWagmiStarted : status !== 'connecting'
    listeners.emit()
  }

  async function connect(selection: AccountSelection, publicClient: Client, signal: AbortSignal) {
    const connectWallet = () =>
      createWalletClient(config, selection, publicClient, getOptions().signsSilently, signal)
    if (!playAccount) return { client: await connectWallet() }
    // The wallet is not ready before its play account is, or a move could go out as the wrong player.
    const { connectWithPlayAccount } = await import('./connectWithPlayAccount.js')
    const getSettings = () => getOptions().playAccount ?? playAccount
    return connectWithPlayAccount(selection, publicClient, connectWallet, getSettings, signal)
  }

  function stopSetup() {
    setup?.stop()
    setup = undefined
  }

  async function onSetupChange(changed: ClientSetup) {
    const { owner, selection } = changed
    if (owner) getWalletScope(owner.client).addQueryClient(queryClient)
    owner?.play?.follow(listeners.emit)
    sync()
    if (!owner || selection.kind !== 'connected' || notifiedAddress === selection.address) return
    try {
      await notifyAddressChange(changed, owner.client)
    } catch (error) {
      changed.error = toMessage(error)
      listeners.emit()
    }
  }

  async function notifyAddressChange(changed: ClientSetup, lean: ShieldedClient) {
    // The full clients are fetched on demand, so that an app with no callback never loads them.
    const actions = getOptions().onAddressChange && (await import('./fullClients.js'))
    if (setup !== changed) return
    const { address } = changed.selection
    notifiedAddress = address
    if (!actions) return
    const walletClient = actions.getFullWalletClient(fullClients, lean)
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

  return {
    getSnapshot,
    getServerSnapshot: () => serverSnapshot,
    getOwner: () =>
      loaded && setup && isSameWallet(setup.selection, readSelection()) ? setup.owner : null,
    hasPlayAccount: Boolean(playAccount),
    subscribe: listeners.add,
    notify: listeners.emit,
    start,
    getOtherClient,
    getWatchers: memoize(createWatchers),
    getQueryListeners: memoize(createQueryListeners),
    fullClients,
    refreshQueue: createRefreshQueue(),
  }
}

function createWatchers(client: Client): Watchers {
  const blocks = createBlockWatcher(client)
  const monitor = createSecretMonitor(client, blocks)
  return { blocks, monitor, schedule: createRefreshScheduler(client, blocks) }
}

function isShallowEqual<T extends object>(a: T, b: T): boolean {
  return (Object.keys(a) as (keyof T)[]).every((key) => a[key] === b[key])
}
