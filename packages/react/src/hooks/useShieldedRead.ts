'use client'

import type { AnyAbi, ReadArgs, ReadCall, ReadData, ReadName } from '../abiTypes.js'
import { useClients } from '../hookHelpers/useClients.js'
import {
  type PrivateQueryResult,
  type PrivateQuerySettings,
  usePrivateQuery,
} from '../hookHelpers/usePrivateQuery.js'
import { useReadPrompts } from '../hookHelpers/useReadPrompts.js'
import type { WatchOption } from '../hookHelpers/useWatchQueries.js'
import type { SignerOption } from '../provider/owner.js'
import { isComplete } from '../query/readCall.js'
import { shieldedReadQueryOptions } from '../query/shieldedReadQueryOptions.js'

export type UseShieldedReadParameters<
  abi extends AnyAbi = AnyAbi,
  name extends ReadName<abi> = ReadName<abi>,
  args extends ReadArgs<abi, name> = ReadArgs<abi, name>,
  selected = ReadData<abi, name, args>,
> = ReadCall<abi, name, args> &
  SignerOption &
  WatchOption & {
    query?: PrivateQuerySettings<ReadData<abi, name, args>, selected> | undefined
  }

export type UseShieldedReadReturnType<data = unknown> = PrivateQueryResult<data>

/**
 * A cached, encrypted read as the connected account. With a silent signer it loads by itself. With
 * a wallet that prompts it sets `needsSignature`, and waits for `refetch()`.
 *
 * @example
 * const { data, needsSignature, refetch } = useShieldedRead({ address, abi, functionName: 'look' })
 */
export function useShieldedRead<
  const abi extends AnyAbi,
  name extends ReadName<abi>,
  const args extends ReadArgs<abi, name>,
  selected = ReadData<abi, name, args>,
>(
  parameters: UseShieldedReadParameters<abi, name, args, selected>,
): UseShieldedReadReturnType<selected> {
  const { walletClient, isPlaying } = useClients(parameters, 'view')
  const { watch = isPlaying, query } = parameters
  const prompts = useReadPrompts(walletClient) && isComplete(parameters)
  const options = shieldedReadQueryOptions<abi, name, args>(walletClient, parameters)
  return usePrivateQuery(options, { prompts, watch, query })
}
