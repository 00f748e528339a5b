'use client'

import {
  type SimulateContractReturnType,
  simulateContract,
  type WriteContractParameters,
} from '@shieldkit/viem-shielded'
import type { Address } from 'viem'
import type { AnyAbi, UntypedRead, WriteArgs, WriteName } from '../abiTypes.js'
import type { UseShieldedSimulateErrorType } from '../errorTypes.js'
import { useClients } from '../hookHelpers/useClients.js'
import {
  type PrivateQueryResult,
  type PrivateQuerySettings,
  usePrivateQuery,
} from '../hookHelpers/usePrivateQuery.js'
import { useReadPrompts } from '../hookHelpers/useReadPrompts.js'
import type { WatchOption } from '../hookHelpers/useWatchQueries.js'
import type { SignerOption } from '../provider/owner.js'
import { privateScopeKey, shieldedReadQueryKey } from '../query/keys.js'
import { privateQueryOptions } from '../query/privateQueryOptions.js'
import { isComplete, toReadParameters } from '../query/readCall.js'

/** The simulation waits for the first two. The others belong to the write alone. */
type Omitted = 'address' | 'args' | 'estimate' | 'onPhase' | 'signal'

export type UseShieldedSimulateParameters<
  abi extends AnyAbi = AnyAbi,
  name extends WriteName<abi> = WriteName<abi>,
  args extends WriteArgs<abi, name> = WriteArgs<abi, name>,
  selected = SimulateContractReturnType<abi, name, args>,
> = SignerOption &
  WatchOption & {
    abi: abi
    address: Address | undefined
    functionName: WriteName<abi> | name
    query?: PrivateQuerySettings<SimulateContractReturnType<abi, name, args>, selected> | undefined
  } & (readonly [] extends WriteArgs<abi, name>
    ? { args?: args | undefined }
    : { args: args | undefined }) &
  NoInfer<Omit<WriteContractParameters<abi, name, args>, Omitted | 'abi' | 'functionName'>>

export type UseShieldedSimulateReturnType<data = unknown> = PrivateQueryResult<
  data,
  UseShieldedSimulateErrorType
>

/**
 * Tries a write as the connected account, encrypted, and sends nothing. `data` has the function's
 * `result`, and a `request` for `useShieldedWrite`. It is a signed read, as in `useShieldedRead`.
 *
 * @example
 * const { data } = useShieldedSimulate({ address, abi, functionName: 'shake', args: [2n] })
 * const { write } = useShieldedWrite()
 * const shake = () => data && write(data.request)
 */
export function useShieldedSimulate<
  const abi extends AnyAbi,
  name extends WriteName<abi>,
  const args extends WriteArgs<abi, name>,
  selected = SimulateContractReturnType<abi, name, args>,
>(
  parameters: UseShieldedSimulateParameters<abi, name, args, selected>,
): UseShieldedSimulateReturnType<selected> {
  const call: UntypedRead = parameters
  const { walletClient } = useClients(parameters, 'move')
  const prompts = useReadPrompts(walletClient) && isComplete(call)
  const { signer } = parameters
  const fields = { ...shieldedReadQueryKey(walletClient, call)[3], ...(signer && { signer }) }
  const options = privateQueryOptions(walletClient, {
    queryKey: [...privateScopeKey(walletClient), 'simulate', fields],
    enabled: isComplete(call),
    async read(client, sealOptions) {
      const { blockNumber: _, ...request } = toReadParameters(call)
      // These are the typed parameters, less the hook's own.
      const typed = request as unknown as WriteContractParameters<abi, name, args>
      const simulation = await simulateContract<abi, name, args>(client, typed, sealOptions)
      // The write must go out from the account that was simulated.
      return signer ? { ...simulation, request: { ...simulation.request, signer } } : simulation
    },
  })
  return usePrivateQuery(options, { prompts, watch: parameters.watch, query: parameters.query })
}
