import type { ShieldedPublicClient } from '@shieldkit/viem-shielded'
import type { QueryClient } from '@tanstack/react-query'
import type { Address, Chain } from 'viem'
import type { Config } from 'wagmi'
import { guardQueryClient } from '../query/privateCache.js'
import { toMessage } from '../utils/classifyError.js'
import { createListeners } from '../utils/createListeners.js'
import { createPublicClient, createWalletClient } from './createClients.js'
import { getTarget, isSameWallet, type Target } from './getTarget.js'
import { type Attempt, startAttempt } from './startAttempt.js'
import type { ShieldedWalletOptions, ShieldedWalletState } from './types.js'

/** How long `loaded` waits for a wallet that is slow to answer after a reload. */
const slowWalletMs = 1_500

export type Store = {
  getSnapshot(): ShieldedWalletState
  getServerSnapshot(): ShieldedWalletState
  subscribe(listener: () => void): () => void
  /** Follows wagmi until the returned function is called. It may then be started again. */
  start(): () => void
}

type PublicSide = { publicClient: ShieldedPublicClient | null; error: string | null }

export function createStore(
  config: Config,
  queryClient: QueryClient,
  options: ShieldedWalletOptions,
): Store {
  const listeners = createListeners()
  const publicSides = new Map<number, PublicSide>()
  let attempt: Attempt | undefined
  let announced: Address | null = null
  /** wagmi starts to reconnect just after mounting, and reports 'disconnected' until then. */
  let hasWagmiStarted = false
  let loaded = false

  const readTarget = () => getTarget(config, options.publicChain)

  function getPublicSide(chain: Chain): PublicSide {
    let side = publicSides.get(chain.id)
    try {
      side ??= {
        publicClient: createPublicClient(config, chain, options.publicTransport),
        error: null,
      }
    } catch (error) {
      side = { publicClient: null, error: toMessage(error) }
    }
    publicSides.set(chain.id, side)
    return side
  }

  function describe(target: Target): ShieldedWalletState {
    const { publicClient, error } = getPublicSide(target.chain)
    const base = { publicClient, walletClient: null, address: target.address, error, loaded: true }
    if (!publicClient) return { ...base, status: 'error' }
    if (target.kind !== 'connected') return { ...base, status: target.kind }
    if (!attempt || !isSameWallet(attempt.target, target)) return { ...base, status: 'connecting' }
    const { walletClient } = attempt
    if (!walletClient)
      return { ...base, error: attempt.error, status: attempt.error ? 'error' : 'connecting' }
    const { address } = target
    return { ...base, publicClient, walletClient, address, error: attempt.error, status: 'ready' }
  }

  const initialising = (chain: Chain): ShieldedWalletState => ({
    publicClient: getPublicSide(chain).publicClient,
    walletClient: null,
    address: null,
    error: null,
    loaded: false,
    status: 'initialising',
  })
  const serverSnapshot = initialising(readTarget().chain)
  let snapshot = serverSnapshot

  // Derived from wagmi's state on every call, so no render can pair a new account with an old client.
  function getSnapshot() {
    const target = readTarget()
    const next = loaded ? describe(target) : initialising(target.chain)
    if (!isShallowEqual(next, snapshot)) snapshot = next
    return snapshot
  }

  function sync() {
    const target = readTarget()
    if (target.kind === 'disconnected') announced = null
    if (attempt && !isSameWallet(attempt.target, target)) endAttempt()
    const { publicClient } = getPublicSide(target.chain)
    if (!attempt && publicClient && target.kind === 'connected')
      attempt = startAttempt(
        target,
        () => createWalletClient(config, target, publicClient),
        (changed) => onAttemptChange(changed, publicClient),
      )
    const { status } = describe(target)
    loaded ||= status === 'disconnected' ? hasWagmiStarted : status !== 'connecting'
    listeners.emit()
  }

  function endAttempt() {
    attempt?.end()
    attempt = undefined
  }

  async function onAttemptChange(changed: Attempt, publicClient: ShieldedPublicClient) {
    const { walletClient, target } = changed
    if (walletClient) guardQueryClient(queryClient, walletClient)
    sync()
    if (!walletClient || announced === target.address) return
    announced = target.address
    try {
      await options.onAddressChange?.({ publicClient, walletClient, address: target.address })
    } catch (error) {
      changed.error = toMessage(error)
      listeners.emit()
    }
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
      }, slowWalletMs),
    ]
    sync()
    return () => {
      unsubscribe()
      timers.forEach(clearTimeout)
      endAttempt()
    }
  }

  return { getSnapshot, getServerSnapshot: () => serverSnapshot, subscribe: listeners.add, start }
}

function isShallowEqual<T extends object>(a: T, b: T): boolean {
  return (Object.keys(a) as (keyof T)[]).every((key) => a[key] === b[key])
}
