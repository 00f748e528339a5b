'use client'

import { useCallback, useSyncExternalStore } from 'react'
import type { Address } from 'viem'
import { useClients } from '../../hookHelpers/useClients.js'
import {
  type PrivateQueryResult,
  type PrivateQuerySettings,
  usePrivateQuery,
} from '../../hookHelpers/usePrivateQuery.js'
import { useReadPrompts } from '../../hookHelpers/useReadPrompts.js'
import type { WatchOption } from '../../hookHelpers/useWatchQueries.js'
import type { SignerOption } from '../../provider/owner.js'
import type { ChainOption } from '../../query/otherChain.js'
import { refuseOptions } from '../../utils/refuseOptions.js'
import { balanceQueryOptions, balanceWouldPrompt } from '../balanceQueryOptions.js'
import { getBalanceReadStore } from '../balanceReadStore.js'

export type UseSRC20BalanceParameters<selected = bigint> = SignerOption &
  ChainOption & {
    address: Address | undefined
    /** As in `useShieldedRead`. @default true */
    watch?: WatchOption['watch']
    /** For how many seconds a signature that this hook asks for is used. @default 3600 */
    expiresIn?: number | undefined
    query?: PrivateQuerySettings<bigint, selected> | undefined
  }

export type UseSRC20BalanceReturnType<selected = bigint> = PrivateQueryResult<selected>

/**
 * The connected account's balance of a token, kept live. With a wallet that prompts it sets
 * `needsSignature`; one `refetch()` then opens the balances of all tokens until it expires.
 *
 * @example
 * const { data, needsSignature, refetch } = useSRC20Balance({ address })
 */
export function useSRC20Balance<selected = bigint>(
  parameters: UseSRC20BalanceParameters<selected>,
): UseSRC20BalanceReturnType<selected> {
  refuseOptions('useSRC20Balance', parameters)
  const { address, chainId, watch = true, expiresIn = 3600, query } = parameters
  const { walletClient } = useClients(parameters)
  const subscribe = useCallback(
    (listener: () => void) =>
      walletClient ? getBalanceReadStore(walletClient).subscribe(listener) : () => {},
    [walletClient],
  )
  const isLocked = useSyncExternalStore(
    subscribe,
    () => balanceWouldPrompt(walletClient),
    () => false,
  )
  const prompts = useReadPrompts(walletClient) && isLocked && address !== undefined
  const options = balanceQueryOptions(walletClient, { address, chainId, expiresIn })
  const result = usePrivateQuery(options, { prompts, watch, query })
  // Once the signature has expired, the balance is no longer updated, so it counts as stale.
  const needsNewSignature = prompts && watch && query?.enabled !== false
  return needsNewSignature
    ? Object.assign(result, { needsSignature: true, isStale: result.data !== undefined })
    : result
}
