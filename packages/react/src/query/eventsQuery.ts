import {
  getContractEventsPage,
  InvalidParameterError,
  type ShieldedChain,
  type ShieldedClient,
  watchContractEvent,
} from '@shieldkit/viem-shielded'
import type { QueryFunctionContext, QueryKey } from '@tanstack/react-query'
import type { Abi, Address, Chain, Client, Log } from 'viem'
import { excludePrivateQueries } from './dehydration.js'
import { type HistoryOptions, type LiveHistorySource, loadNewest } from './history.js'
import { type PrivateQueryKey, privateRoot, privateScopeKey, shieldedReadQueryKey } from './keys.js'
import { getOtherChain, requireChain } from './otherChain.js'
import { privateQueryOptions } from './privateQueryOptions.js'
import { type ReadQueryOptions, retryInterval } from './readDefaults.js'
import { findQuery } from './readState.js'
import { requireCurrent } from './walletScope.js'

/** Which events to get, without the types inferred from the ABI. */
export type UntypedEventFilter = HistoryOptions & {
  abi: readonly unknown[]
  address: Address | undefined
  chainId?: number | undefined
  eventName?: string | undefined
  args?: unknown
}

type Event = Log<bigint, number, false>

type Clients = { publicClient: Client | null; walletClient: ShieldedClient | null }

/** Logs need no signature of their own. They prompt only where a viewing key is still to be made. */
export function eventsWouldPrompt(walletClient: ShieldedClient | null): boolean {
  return walletClient?.session.viewingKey !== undefined && walletClient.session.readPrompts()
}

function toParameters(abi: Abi, { address, eventName, args }: UntypedEventFilter) {
  if (!address) throw new InvalidParameterError('The events have no address yet. Pass one first.')
  if (abi.length === 0)
    throw new InvalidParameterError(`The ABI has no event ${eventName ?? 'at all'}. Check both.`)
  if (args !== undefined && !eventName)
    throw new InvalidParameterError('`args` filters one event. Pass its eventName too.')
  return { abi, address, eventName, args: args as never, strict: true }
}

/** The query behind `useShieldedEvents`, and where its events come from. */
export function eventsQuery(
  { publicClient, walletClient }: Clients,
  filter: UntypedEventFilter,
): {
  options: ReadQueryOptions<Event[], PrivateQueryKey>
  source: LiveHistorySource<Event>
  isPublic: boolean
} {
  const { address, eventName, args, blockRange } = filter
  const { fromBlock = BigInt(filter.blockCreated ?? 0) } = filter
  const abi = (Array.isArray(filter.abi) ? filter.abi : []).filter(
    (item) => item?.type === 'event' && (!eventName || item.name === eventName),
  )
  const chain: (Chain & Partial<ShieldedChain>) | undefined = publicClient?.chain
  // A chain that names no network is taken for Seismic.
  const isPublic = chain && (!chain.shieldedNetwork || chain.shieldedNetwork.hasPublicEvents)
  const viewer = isPublic ? publicClient : undefined
  const getClient = () => requireChain(viewer ?? requireCurrent(walletClient), filter.chainId)
  const otherChain = getOtherChain(viewer ?? walletClient, filter.chainId)

  const source: LiveHistorySource<Event> = {
    fromBlock,
    blockRange,
    getPage: async (range) =>
      getContractEventsPage(getClient(), { ...toParameters(abi, filter), ...range }),
    watch: ({ onEvents, ...watcher }) =>
      watchContractEvent(viewer ?? (walletClient as Client), {
        ...toParameters(abi, filter),
        ...watcher,
        onLogs: (logs) => onEvents((logs as Event[]).filter(({ removed }) => !removed)),
      }),
  }
  const load = ({ client, queryKey }: QueryFunctionContext<QueryKey>) =>
    loadNewest(source, findQuery(client, queryKey))

  const fields = {
    ...shieldedReadQueryKey(null, { address, args, blockNumber: fromBlock })[3],
    ...(otherChain !== undefined && { otherChain }),
    names: abi.map(({ name }) => name).join(),
    ...(blockRange !== undefined && { blockRange: String(blockRange) }),
  }
  const options = privateQueryOptions<Event[], PrivateQueryKey>(walletClient, {
    queryKey: [...privateScopeKey(walletClient), 'events', fields],
    enabled: address !== undefined,
    prompts: () => eventsWouldPrompt(walletClient),
    async read(client, _, context) {
      toParameters(abi, filter)
      await requireChain(client, filter.chainId).session.viewingKey?.authorize()
      return load(context)
    },
  })
  if (!viewer || !chain) return { options, source, isPublic: false }

  // Every visitor sees the same events, so the list needs no wallet and outlasts a change of one.
  const enabled = () => address !== undefined
  const publicOptions: typeof options = {
    ...options,
    queryKey: [privateRoot, { chainId: chain.id, account: null }, 'events', fields],
    queryFn(context) {
      // A persister could store neither their bigints nor their cursor.
      excludePrivateQueries(context.client)
      return load(context)
    },
    enabled,
    refetchInterval: retryInterval,
  }
  return { options: publicOptions, source, isPublic: true }
}
