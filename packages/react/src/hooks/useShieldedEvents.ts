'use client'

import type { OpenedEvent, SealedFieldTypes } from '@shieldkit/viem-shielded'
import { useMemo } from 'react'
import type {
  Address,
  ContractEventArgs,
  ContractEventName,
  GetContractEventsReturnType,
} from 'viem'
import type { AnyAbi } from '../abiTypes.js'
import { useClients, usePublicClient } from '../hookHelpers/useClients.js'
import { type HistoryResult, useHistory } from '../hookHelpers/useHistory.js'
import type { PrivateQuerySettings } from '../hookHelpers/usePrivateQuery.js'
import { useReadPrompts } from '../hookHelpers/useReadPrompts.js'
import type { SignerOption } from '../provider/owner.js'
import { eventsQuery, eventsWouldPrompt, type UntypedEventFilter } from '../query/eventsQuery.js'
import type { HistoryOptions } from '../query/history.js'
import { refuseOptions } from '../utils/refuseOptions.js'

type Events<
  abi extends AnyAbi,
  name extends ContractEventName<abi> | undefined,
> = GetContractEventsReturnType<abi, name, true>

export type UseShieldedEventsParameters<
  abi extends AnyAbi = AnyAbi,
  name extends ContractEventName<abi> | undefined = undefined,
  selected = Events<abi, name>,
> = HistoryOptions &
  SignerOption & {
    abi: abi
    address: Address | undefined
    /** The contract's chain. Events that are private fail while the app is on another one. */
    chainId?: number | undefined
    /** Without it, every event of the ABI. */
    eventName?: name | ContractEventName<abi> | undefined
    /** Values that the event's indexed arguments must have. */
    args?: (name extends ContractEventName<abi> ? ContractEventArgs<abi, name> : never) | undefined
    /** Adds each new event as it comes. @default true */
    watch?: boolean | undefined
    query?: PrivateQuerySettings<Events<abi, name>, selected> | undefined
  }

export type UseShieldedEventsReturnType<data = unknown> = HistoryResult<data>

/** What `useSealedFields` hands over. The cipher lives there, so that other pages don't bundle it. */
export type EventOpener<fields extends SealedFieldTypes = SealedFieldTypes> = {
  fields: fields
  open(events: readonly { args: unknown }[]): unknown[]
  withKeyState<data>(result: HistoryResult<data>): HistoryResult<data>
}

type SealedParameters<
  abi extends AnyAbi,
  name extends ContractEventName<abi> | undefined,
  fields extends SealedFieldTypes,
  selected,
> = Omit<UseShieldedEventsParameters<abi, name>, 'query'> & {
  /** What `useSealedFields` returned. */
  sealed: EventOpener<fields>
  query?:
    | Omit<
        PrivateQuerySettings<OpenedEvent<Events<abi, name>[number], fields>[], selected>,
        'placeholderData'
      >
    | undefined
}

/**
 * A contract's events that the connected account may see, decoded, oldest first. On TEN it sets
 * `needsSignature` until there is a viewing key. On Seismic every event is public, and it needs no
 * wallet.
 *
 * @example
 * const { data: flips } = useShieldedEvents({ address, abi, eventName: 'Flipped' })
 */
export function useShieldedEvents<
  const abi extends AnyAbi,
  fields extends SealedFieldTypes,
  name extends ContractEventName<abi> | undefined = undefined,
  selected = OpenedEvent<Events<abi, name>[number], fields>[],
>(parameters: SealedParameters<abi, name, fields, selected>): UseShieldedEventsReturnType<selected>
export function useShieldedEvents<
  const abi extends AnyAbi,
  name extends ContractEventName<abi> | undefined = undefined,
  selected = Events<abi, name>,
>(
  parameters: UseShieldedEventsParameters<abi, name, selected>,
): UseShieldedEventsReturnType<selected>
export function useShieldedEvents(
  parameters: UntypedEventFilter &
    SignerOption & {
      watch?: boolean | undefined
      sealed?: EventOpener | undefined
      query?: { select?: ((events: never) => unknown) | undefined } | undefined
    },
): UseShieldedEventsReturnType {
  refuseOptions('useShieldedEvents', parameters)
  const { address, watch = true, query, sealed } = parameters
  const { walletClient } = useClients(parameters)
  const publicClient = usePublicClient(parameters.chainId)
  const { options, source, isPublic } = eventsQuery({ publicClient, walletClient }, parameters)
  const needsKey = useReadPrompts(walletClient) && eventsWouldPrompt(walletClient)
  const prompts = needsKey && !isPublic && address !== undefined
  const [open, ownSelect] = [sealed?.open, query?.select]
  const select = useMemo(() => {
    if (!open) return ownSelect
    return (events: never) => (ownSelect ? ownSelect(open(events) as never) : open(events))
  }, [open, ownSelect])
  // The logs are decoded with this ABI, but TypeScript can't infer that through the untyped query.
  const result = useHistory(options, source, {
    prompts,
    watch,
    query: { ...query, select } as never,
  })
  return sealed ? sealed.withKeyState(result) : result
}
