import type { SessionClient } from '@shieldkit/viem-shielded/internal'
import type { Query, QueryClient } from '@tanstack/react-query'
import type { Hash } from 'viem'
import { WalletChangedError, WalletNotReadyError } from '../errors.js'
import type { CallTarget, PlayBinding } from '../playAccount/types.js'
import type { BalanceReadStore } from '../token/balanceReadStore.js'
import { excludePrivateQueries } from './dehydration.js'
import { privateScopeKey } from './keys.js'

/**
 * The owner of what one wallet client has read in private. The provider makes a client for each
 * account and chain, and closes its scope on a switch, a disconnect or an unmount.
 */
export type WalletScope = {
  /** The signature for SRC20 balances. The token hooks set it, so other apps bundle none of it. */
  balanceReadStore?: BalanceReadStore | undefined
  /** The account's play account, if the provider has that option. */
  play?: PlayBinding | undefined
  /** The writes that named the reads that they change. A `SecretMonitor` takes their word. */
  declaredWrites: { hash: Promise<Hash | null>; changes(query: Query): boolean }[]
  /** It aborts when the scope closes. */
  signal: AbortSignal
  /** Call before a private result goes into a query client, so that it is removed in time. */
  addQueryClient(queryClient: QueryClient): void
  /** Removes the private results from every query client. */
  clear(): void
  /** As `clear`, and it makes calls in flight reject. */
  close(): void
}

/**
 * The provider can't hold this index: `shieldedReadQueryOptions` takes any wallet client, also one
 * that the app made itself. The key is the session, which a client shares with its `extend`ed copies.
 */
const scopes = new WeakMap<SessionClient['session'], WalletScope>()

export function getWalletScope(walletClient: SessionClient): WalletScope {
  const scope = scopes.get(walletClient.session) ?? createWalletScope(walletClient)
  scopes.set(walletClient.session, scope)
  return scope
}

function createWalletScope(walletClient: SessionClient): WalletScope {
  const queryKey = privateScopeKey(walletClient)
  const queryClients = new Set<QueryClient>()
  let unwatchKey: (() => void) | undefined
  const controller = new AbortController()
  function clear() {
    for (const each of queryClients) each.removeQueries({ queryKey })
  }
  return {
    clear,
    declaredWrites: [],
    signal: controller.signal,
    addQueryClient(queryClient) {
      excludePrivateQueries(queryClient)
      queryClients.add(queryClient)
      unwatchKey ??= onViewingKeyLost(walletClient, () => {
        for (const each of queryClients) void each.resetQueries({ queryKey })
      })
    },
    close() {
      controller.abort()
      unwatchKey?.()
      clear()
    },
  }
}

/** Calls `listener` when the viewing key ends, also if code outside React revoked it. */
function onViewingKeyLost({ session }: SessionClient, listener: () => void): () => void {
  const isActive = () => session.viewingKey?.getStatus() === 'active'
  let wasActive = isActive()
  return session.subscribe(() => {
    if (wasActive && !isActive() && session.readPrompts()) listener()
    wasActive = isActive()
  })
}

/** The client that makes a call: the owner's play account if that plays with the contract. */
export function getSigner(owner: SessionClient | null, target: CallTarget): SessionClient | null {
  const play = owner && getWalletScope(owner).play
  return play ? play.getSigner(target) : owner
}

/** Returns the wallet client. Throws if there is none, or if the account or chain has changed. */
export function requireCurrent(walletClient: SessionClient | null): SessionClient {
  if (!walletClient) throw new WalletNotReadyError()
  if (getWalletScope(walletClient).signal.aborted) throw new WalletChangedError()
  return walletClient
}

/** Runs a private call. If the wallet changes meanwhile, its result or error is discarded. */
export async function runIfCurrent<result>(
  walletClient: SessionClient,
  call: () => Promise<result>,
): Promise<result> {
  requireCurrent(walletClient)
  return call().finally(() => requireCurrent(walletClient))
}
