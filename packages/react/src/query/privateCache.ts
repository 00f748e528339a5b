import type { ShieldedWalletClient } from '@shieldkit/viem-shielded'
import { defaultShouldDehydrateQuery, type QueryClient, type QueryKey } from '@tanstack/react-query'
import { WalletChangedError, WalletNotReadyError } from '../errors.js'
import { privateRoot, privateScopeKey } from './keys.js'

const guarded = new WeakSet<QueryClient>()
const holders = new WeakMap<ShieldedWalletClient, Set<QueryClient>>()
const keyWatches = new WeakMap<ShieldedWalletClient, () => void>()
const retired = new WeakSet<ShieldedWalletClient>()

/**
 * Whether a query holds an account's private data. Such queries are left out of `dehydrate()` and
 * persisters by default; a filter that you pass to either replaces that default, and needs this.
 *
 * @example
 * dehydrate(queryClient, { shouldDehydrateQuery: (query) => !isPrivateQuery(query) })
 */
export function isPrivateQuery(query: { queryKey: QueryKey }): boolean {
  return query.queryKey[0] === privateRoot
}

/** What was read with a viewing key goes when the key does, whoever revoked it. */
function watchViewingKey(walletClient: ShieldedWalletClient): () => void {
  const { session } = walletClient
  const isActive = () => session.viewingKey?.getStatus() === 'active'
  let wasActive = isActive()
  return session.subscribe(() => {
    if (wasActive && !isActive() && session.readPrompts())
      for (const queryClient of holders.get(walletClient) ?? [])
        void queryClient.resetQueries({ queryKey: privateScopeKey(walletClient) })
    wasActive = isActive()
  })
}

/** Readies a query client to hold private results of this wallet client. */
export function guardQueryClient(
  queryClient: QueryClient,
  walletClient: ShieldedWalletClient,
): void {
  if (!holders.has(walletClient)) keyWatches.set(walletClient, watchViewingKey(walletClient))
  holders.set(walletClient, (holders.get(walletClient) ?? new Set()).add(queryClient))
  if (guarded.has(queryClient)) return
  guarded.add(queryClient)

  // `dehydrate` asks here for its filter. Set once through `setDefaultOptions`, the filter would
  // be lost when the app next called that itself.
  const getDefaultOptions = queryClient.getDefaultOptions.bind(queryClient)
  queryClient.getDefaultOptions = () => {
    const defaults = getDefaultOptions()
    const appFilter = defaults.dehydrate?.shouldDehydrateQuery ?? defaultShouldDehydrateQuery
    return {
      ...defaults,
      dehydrate: {
        ...defaults.dehydrate,
        shouldDehydrateQuery: (query) => !isPrivateQuery(query) && appFilter(query),
      },
    }
  }
}

/** Drops a wallet client's private results, and whatever it has in flight. */
export function retireWalletClient(walletClient: ShieldedWalletClient): void {
  retired.add(walletClient)
  keyWatches.get(walletClient)?.()
  for (const queryClient of holders.get(walletClient) ?? [])
    queryClient.removeQueries({ queryKey: privateScopeKey(walletClient) })
}

/** The wallet client, unless there is none or the provider has moved on from it. */
export function requireCurrent(walletClient: ShieldedWalletClient | null): ShieldedWalletClient {
  if (!walletClient) throw new WalletNotReadyError()
  if (retired.has(walletClient)) throw new WalletChangedError()
  return walletClient
}

/** Runs a private call, and lets neither its result nor its error outlive the wallet client. */
export async function whileCurrent<result>(
  walletClient: ShieldedWalletClient,
  call: () => Promise<result>,
): Promise<result> {
  requireCurrent(walletClient)
  return call().finally(() => requireCurrent(walletClient))
}
