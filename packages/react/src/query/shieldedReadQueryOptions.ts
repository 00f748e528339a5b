import { readContract, type ShieldedClient } from '@shieldkit/viem-shielded'
import type { AnyAbi, ReadArgs, ReadCall, ReadData, ReadName } from '../abiTypes.js'
import { type ShieldedReadQueryKey, shieldedReadQueryKey } from './keys.js'
import { privateQueryOptions } from './privateQueryOptions.js'
import { isComplete, toReadParameters } from './readCall.js'
import type { ReadQueryOptions } from './readDefaults.js'
import { withArgs } from './writeFilter.js'

/**
 * The query behind `useShieldedRead`. `useSuspenseQuery` and `fetchQuery` fetch it at once, which
 * with a wallet that prompts is one prompt.
 *
 * @example
 * const options = shieldedReadQueryOptions(walletClient, { address, abi, functionName: 'look' })
 * const { data } = useSuspenseQuery(options)
 */
export function shieldedReadQueryOptions<
  const abi extends AnyAbi,
  name extends ReadName<abi>,
  const args extends ReadArgs<abi, name>,
>(
  walletClient: ShieldedClient | null,
  call: ReadCall<abi, name, args>,
): ReadQueryOptions<ReadData<abi, name, args>, ShieldedReadQueryKey> {
  const options = privateQueryOptions(walletClient, {
    queryKey: shieldedReadQueryKey(walletClient, call),
    enabled: isComplete(call),
    read: async (client, sealOptions) =>
      ((await readContract(client, toReadParameters(call), sealOptions)) ?? null) as ReadData<
        abi,
        name,
        args
      >,
  })
  return withArgs(options, call.args)
}
