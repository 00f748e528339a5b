import type { ShieldedClient } from '@shieldkit/viem-shielded'
import type { Query, QueryClient } from '@tanstack/react-query'
import type { Client, Hash } from 'viem'
import { WalletChangedError, WalletNotReadyError } from '../errors.js'
import { excludePrivateQueries } from './dehydration.js'
import { privateScopeKey } from './keys.js'

/** A write that named the reads that it changes. A `SecretMonitor` takes its word. */
type DeclaredWrite = { hash: Promise<Hash | null>; changes(query: Query): boolean }

/**
 * What one of the provider's wallet clients has read in private. The store makes a client for each
 * account and chain, and aborts its `signal` on a switch, a disconnect or an unmount.
 */
export type WalletScope = {
  declaredWrites: DeclaredWrite[]
  /** A feature's state for this client, made on first use, so that other apps bundle none of it. */
  getState<state>(create: (walletClient: ShieldedClient) => state): state
  /** Call before a private result goes into a query client, so that it is removed in time. */
  addQueryClient(queryClient: QueryClient): void
  /** Removes the private results from every query client. */
  clear(): void
}

/** A write that is no longer listed counts as changing every read, so forgetting one is safe. */
const keptWrites = 64

export function declareWrite(walletClient: ShieldedClient, write: DeclaredWrite): void {
  const { declaredWrites } = getWalletScope(walletClient)
  if (declaredWrites.push(write) > keptWrites) declaredWrites.shift()
}

/** A copy of the client that carries a new scope. Query options are given nothing but a client. */
export function withWalletScope(
  base: ShieldedClient,
  declaredWrites: DeclaredWrite[] = [],
): ShieldedClient {
  const queryKey = privateScopeKey(base)
  const queryClients = new Set<QueryClient>()
  const states = new Map<unknown, unknown>()
  const scope: WalletScope = {
    declaredWrites,
    getState<state>(create: (walletClient: ShieldedClient) => state) {
      if (!states.has(create)) states.set(create, create(walletClient))
      return states.get(create) as state
    },
    addQueryClient(queryClient) {
      excludePrivateQueries(queryClient)
      queryClients.add(queryClient)
    },
    clear() {
      for (const each of queryClients) each.removeQueries({ queryKey })
    },
  }
  const walletClient = (base as Client).extend(() => ({
    walletScope: scope,
  })) as Client as ShieldedClient
  const unwatchKey = onViewingKeyLost(base, () => {
    for (const each of queryClients) void each.resetQueries({ queryKey })
  })
  base.signal?.addEventListener('abort', () => {
    unwatchKey()
    scope.clear()
  })
  return walletClient
}

/** A client that the app made itself has no scope. */
export function findWalletScope(
  walletClient: ShieldedClient & { walletScope?: WalletScope | undefined },
): WalletScope | undefined {
  return walletClient.walletScope
}

export function getWalletScope(walletClient: ShieldedClient): WalletScope {
  const scope = findWalletScope(walletClient)
  if (!scope) throw new WalletNotReadyError()
  return scope
}

/** Calls `listener` when the viewing key ends, also if code outside React revoked it. */
export function onViewingKeyLost({ session }: ShieldedClient, listener: () => void): () => void {
  const isActive = () => session.viewingKey?.getStatus() === 'active'
  let wasActive = isActive()
  return session.subscribe(() => {
    if (wasActive && !isActive() && session.readPrompts()) listener()
    wasActive = isActive()
  })
}

/** Returns the wallet client. Throws if there is none, or if the account or chain has changed. */
export function requireCurrent(walletClient: ShieldedClient | null): ShieldedClient {
  if (!walletClient) throw new WalletNotReadyError()
  if (walletClient.signal?.aborted) throw new WalletChangedError()
  return walletClient
}

/** Runs a private call. If the wallet changes meanwhile, its result or error is discarded. */
export async function runIfCurrent<result>(
  walletClient: ShieldedClient,
  call: () => Promise<result>,
): Promise<result> {
  requireCurrent(walletClient)
  return call().finally(() => requireCurrent(walletClient))
}
