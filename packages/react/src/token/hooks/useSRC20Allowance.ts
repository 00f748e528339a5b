'use client'

import { src20Abi } from '@shieldkit/viem-shielded'
import type { Address } from 'viem'
import type { PrivateQueryResult, PrivateQuerySettings } from '../../hookHelpers/usePrivateQuery.js'
import type { WatchOption } from '../../hookHelpers/useWatchQueries.js'
import { useShieldedRead } from '../../hooks/useShieldedRead.js'
import type { SignerOption } from '../../provider/owner.js'
import type { ChainOption } from '../../query/otherChain.js'

export type UseSRC20AllowanceParameters<selected = bigint> = SignerOption &
  ChainOption &
  WatchOption & {
    address: Address | undefined
    spender: Address | undefined
    query?: PrivateQuerySettings<bigint, selected> | undefined
  }

export type UseSRC20AllowanceReturnType<selected = bigint> = PrivateQueryResult<selected>

/**
 * What the connected account lets `spender` take. It is a signed read, as in `useShieldedRead`.
 *
 * @example
 * const { data, needsSignature, refetch } = useSRC20Allowance({ address, spender })
 */
export function useSRC20Allowance<selected = bigint>({
  spender,
  ...rest
}: UseSRC20AllowanceParameters<selected>): UseSRC20AllowanceReturnType<selected> {
  const args = spender && ([spender] as const)
  return useShieldedRead({ ...rest, abi: src20Abi, functionName: 'allowance', args })
}
