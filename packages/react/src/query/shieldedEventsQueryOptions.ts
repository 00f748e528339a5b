import { InvalidParameterError } from '@shieldkit/viem-shielded'
import type { SessionClient } from '@shieldkit/viem-shielded/internal'
import { toNodeError } from '@shieldkit/viem-shielded/internal'
import { type Abi, type Address, encodeEventTopics, type Log, parseEventLogs } from 'viem'
import { getContractEvents, getLogs } from 'viem/actions'
import { type PrivateQueryKey, privateScopeKey, shieldedReadQueryKey } from './keys.js'
import { privateQueryOptions } from './privateQueryOptions.js'
import type { ReadQueryOptions } from './readDefaults.js'

/** Which events to get, without the types inferred from the ABI. */
export type UntypedEventFilter = {
  abi: readonly unknown[]
  address: Address | undefined
  eventName?: string | undefined
  args?: unknown
  fromBlock?: bigint | undefined
}

/** Logs need no signature of their own. They prompt only where a viewing key is still to be made. */
export function eventsWouldPrompt(walletClient: SessionClient | null): boolean {
  return walletClient?.session.viewingKey !== undefined && walletClient.session.readPrompts()
}

async function getEvents(client: SessionClient, events: Abi, filter: UntypedEventFilter) {
  const { address, eventName, args, fromBlock = 0n } = filter
  if (!address) throw new InvalidParameterError('The events have no address yet. Pass one first.')
  if (events.length === 0)
    throw new InvalidParameterError(`The ABI has no event ${eventName ?? 'at all'}. Check both.`)
  if (args !== undefined && !eventName)
    throw new InvalidParameterError('`args` filters one event. Pass its eventName too.')
  // Bad `args` throw viem's own error here, and are not taken for a failure of the node below.
  if (eventName) encodeEventTopics({ abi: events, eventName, args: args as never })
  await client.session.viewingKey?.authorize()
  const range = { address, fromBlock }
  try {
    // TEN allows at most 15 event signatures in a filter, so a whole ABI is filtered by address only.
    if (!eventName) return parseEventLogs({ abi: events, logs: await getLogs(client, range) })
    return await getContractEvents(client, {
      ...range,
      abi: events,
      eventName,
      args: args as never,
      strict: true,
    })
  } catch (error) {
    // viem's errors quote the RPC URL, which may hold an API key. A node's message may quote it too.
    throw toNodeError(error)
  }
}

/** The query behind `useShieldedEvents`. */
export function shieldedEventsQueryOptions(
  walletClient: SessionClient | null,
  filter: UntypedEventFilter,
): ReadQueryOptions<Log[], PrivateQueryKey> {
  const { abi, address, eventName, args, fromBlock = 0n } = filter
  const events = (Array.isArray(abi) ? abi : []).filter(
    (item) => item?.type === 'event' && (!eventName || item.name === eventName),
  )
  const fields = shieldedReadQueryKey(walletClient, { address, args, blockNumber: fromBlock })[3]
  const names = events.map(({ name }) => name).join()
  return privateQueryOptions<Log[], PrivateQueryKey>(walletClient, {
    queryKey: [...privateScopeKey(walletClient), 'events', { ...fields, names }],
    enabled: address !== undefined,
    prompts: () => eventsWouldPrompt(walletClient),
    read: (client) => getEvents(client, events, filter),
  })
}
