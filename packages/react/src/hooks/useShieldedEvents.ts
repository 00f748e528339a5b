'use client'

import type {
  Address,
  ContractEventArgs,
  ContractEventName,
  GetContractEventsReturnType,
} from 'viem'
import type { AnyAbi } from '../abiTypes.js'
import type { PrivateQueryKey } from '../query/keys.js'
import type { ReadQueryOptions } from '../query/readDefaults.js'
import {
  eventsWouldPrompt,
  shieldedEventsQueryOptions,
} from '../query/shieldedEventsQueryOptions.js'
import { refuseOptions } from '../utils/refuseOptions.js'
import { useClients } from './useClients.js'
import {
  type PrivateQueryResult,
  type PrivateQuerySettings,
  usePrivateQuery,
} from './usePrivateQuery.js'
import { useReadPrompts } from './useReadPrompts.js'

type Events<
  abi extends AnyAbi,
  name extends ContractEventName<abi> | undefined,
> = GetContractEventsReturnType<abi, name, true>

export type UseShieldedEventsParameters<
  abi extends AnyAbi = AnyAbi,
  name extends ContractEventName<abi> | undefined = undefined,
  selected = Events<abi, name>,
> = {
  abi: abi
  address: Address | undefined
  /** Without it, every event of the ABI. */
  eventName?: name | ContractEventName<abi> | undefined
  /** Values that the event's indexed arguments must have. */
  args?: (name extends ContractEventName<abi> ? ContractEventArgs<abi, name> : never) | undefined
  /** The default is 0. Real nodes limit the range, so give the contract's first block. */
  fromBlock?: bigint | undefined
  /** Fetches again on each new block. @default true */
  watch?: boolean | undefined
  query?: PrivateQuerySettings<Events<abi, name>, selected> | undefined
}

export type UseShieldedEventsReturnType<data = unknown> = PrivateQueryResult<data>

/**
 * A contract's events that the connected account may see, decoded, oldest first. On TEN it sets
 * `needsSignature` until there is a viewing key. On Seismic every event is public.
 *
 * @example
 * const { data: flips } = useShieldedEvents({ address, abi, eventName: 'Flipped' })
 */
export function useShieldedEvents<
  const abi extends AnyAbi,
  name extends ContractEventName<abi> | undefined = undefined,
  selected = Events<abi, name>,
>(
  parameters: UseShieldedEventsParameters<abi, name, selected>,
): UseShieldedEventsReturnType<selected> {
  refuseOptions('useShieldedEvents', parameters)
  const { address, watch = true, query } = parameters
  const { walletClient } = useClients()
  const prompts =
    useReadPrompts(walletClient) && eventsWouldPrompt(walletClient) && address !== undefined
  // The logs are decoded with this ABI, but TypeScript can't infer that through the untyped options.
  const options = shieldedEventsQueryOptions(walletClient, parameters) as ReadQueryOptions<
    Events<abi, name>,
    PrivateQueryKey
  >
  return usePrivateQuery(options, { prompts, watch, query })
}
