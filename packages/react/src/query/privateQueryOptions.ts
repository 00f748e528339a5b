import {
  InvalidParameterError,
  type SealOptions,
  type ShieldedClient,
} from '@shieldkit/viem-shielded'
import {
  isServer,
  type Query,
  type QueryFunctionContext,
  type QueryKey,
} from '@tanstack/react-query'
import { excludePrivateQueries } from './dehydration.js'
import type { PrivateQueryKey } from './keys.js'
import { type ReadQueryOptions, readDefaults, retryInterval } from './readDefaults.js'
import { trackRead } from './trackRead.js'
import { findWalletScope, requireCurrent, runIfCurrent } from './walletScope.js'

export type PrivateQuery<data, key> = {
  queryKey: key
  /** A signed read passes `sealOptions` on, which tells at what block it was signed. */
  read(
    walletClient: ShieldedClient,
    sealOptions: SealOptions,
    context: QueryFunctionContext<QueryKey>,
  ): Promise<data>
  /** False while the read lacks an input. */
  enabled?: boolean | undefined
  /** Whether `read` would open a prompt now. Defaults to what the wallet's session says. */
  prompts?: (() => boolean) | undefined
}

/** The check sits on `queryFn`, and not in `meta`, which an app may replace with its own. */
type PrivateQueryFn = { wouldPrompt?: () => boolean }

/** Whether fetching this query now would open a wallet prompt. */
export function wouldPrompt({ options: { queryFn } }: Query): boolean {
  return typeof queryFn === 'function' && ((queryFn as PrivateQueryFn).wouldPrompt?.() ?? false)
}

/**
 * The options that every private query shares: it never prompts by itself, never reaches storage
 * or the server, and is removed when the account or chain changes.
 */
export function privateQueryOptions<data, key extends PrivateQueryKey>(
  walletClient: ShieldedClient | null,
  query: PrivateQuery<data, key>,
): ReadQueryOptions<data, key> {
  const { queryKey, read, enabled = true } = query
  const { prompts = () => walletClient?.session.readPrompts() ?? false } = query
  const isSilent = () => enabled && walletClient !== null && !prompts()

  async function queryFn(context: QueryFunctionContext<QueryKey>) {
    if (isServer)
      throw new InvalidParameterError(
        "A private query can't run on the server. Render it once useShieldedStatus() has the status 'ready'.",
      )
    const current = requireCurrent(walletClient)
    excludePrivateQueries(context.client)
    findWalletScope(current)?.addQueryClient(context.client)
    return trackRead(current, context, (sealOptions) =>
      runIfCurrent(current, () => read(current, sealOptions, context)),
    )
  }
  queryFn.wouldPrompt = prompts

  // These override the app's defaults: a persister would store the result, and `keepPreviousData`
  // would show it under the next account.
  const unsafeDefaults: object = { persister: undefined, placeholderData: undefined }
  return {
    ...readDefaults,
    ...unsafeDefaults,
    queryKey,
    queryFn,
    enabled: isSilent,
    // `useSuspenseQuery` overrides `enabled`, so each trigger is checked too.
    refetchOnMount: isSilent,
    refetchOnReconnect: isSilent,
    refetchOnWindowFocus: isSilent,
    refetchInterval: (cached) => isSilent() && retryInterval(cached),
  }
}
