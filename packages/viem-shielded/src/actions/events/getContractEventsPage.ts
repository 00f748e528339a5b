import type {
  Abi,
  Client,
  ContractEventName,
  GetContractEventsParameters,
  GetContractEventsReturnType,
} from 'viem'
import { getContractEvents } from 'viem/actions'
import { type EventsPage, type EventsPageOptions, readHistoryPage } from '../../logs/history.js'
import { withLogs } from './withLogs.js'

export type GetContractEventsPageParameters<
  abi extends Abi | readonly unknown[] = Abi,
  eventName extends ContractEventName<abi> | undefined = ContractEventName<abi> | undefined,
  strict extends boolean | undefined = undefined,
> = Omit<
  GetContractEventsParameters<abi, eventName, strict>,
  'blockHash' | 'fromBlock' | 'toBlock'
> &
  EventsPageOptions

/**
 * One page of a contract's events. The first page has the newest blocks, so a long chain shows its
 * recent events at once.
 *
 * @example
 * const page = await getContractEventsPage(client, { abi, address })
 * if (page.nextToBlock !== undefined)
 *   await getContractEventsPage(client, { abi, address, toBlock: page.nextToBlock })
 */
export async function getContractEventsPage<
  const abi extends Abi | readonly unknown[],
  eventName extends ContractEventName<abi> | undefined = undefined,
  strict extends boolean | undefined = undefined,
>(
  client: Client,
  parameters: GetContractEventsPageParameters<abi, eventName, strict>,
): Promise<EventsPage<GetContractEventsReturnType<abi, eventName, strict>[number]>> {
  let page!: EventsPage<unknown>
  const paged = withLogs(client, async ({ address, topics }) => {
    const read = await readHistoryPage(client, { address, topics }, parameters)
    page = read
    return read.events
  })
  const query = parameters as GetContractEventsParameters<abi, eventName, strict>
  const events = await getContractEvents(paged, query)
  return { ...page, events }
}
