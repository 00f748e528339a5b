import { InvalidParameterError, treadContract } from '@shieldkit/viem-shielded'
import type { Client } from 'viem'
import type { AnyAbi, ReadArgs, ReadCall, ReadData, ReadName } from '../abiTypes.js'
import { type TransparentReadQueryKey, transparentReadQueryKey } from './keys.js'
import { isComplete, toReadParameters } from './readCall.js'
import { type ReadQueryOptions, readDefaults, retryInterval } from './readDefaults.js'
import { withArgs } from './writeFilter.js'

/**
 * The query behind `useTransparentRead`. It can be prefetched on a server.
 *
 * @example
 * const options = transparentReadQueryOptions(publicClient, { address, abi, functionName: 'round' })
 * await queryClient.prefetchQuery(options)
 */
export function transparentReadQueryOptions<
  const abi extends AnyAbi,
  name extends ReadName<abi>,
  const args extends ReadArgs<abi, name>,
>(
  publicClient: Client | null,
  call: ReadCall<abi, name, args>,
): ReadQueryOptions<ReadData<abi, name, args>, TransparentReadQueryKey> {
  const options: ReadQueryOptions<ReadData<abi, name, args>, TransparentReadQueryKey> = {
    ...readDefaults,
    queryKey: transparentReadQueryKey(publicClient, call),
    async queryFn() {
      if (!publicClient)
        throw new InvalidParameterError(
          "There is no public client. See useShieldedStatus()'s error.",
        )
      const result = await treadContract(publicClient, toReadParameters(call))
      return (result ?? null) as ReadData<abi, name, args>
    },
    enabled: () => publicClient !== null && isComplete(call),
    refetchInterval: retryInterval,
    refetchOnReconnect: () => true,
  }
  return withArgs(options, call.args)
}
