import type { Client } from 'viem'
import { type EventsPage, type EventsPageOptions, readHistoryPage } from '../../logs/history.js'
import type { DecryptedLog } from './decryptLog.js'
import { decryptLogs, getKeyFilter } from './decryptLogs.js'
import type { GetSRC20EventsParameters } from './getSRC20Events.js'

export type GetSRC20EventsPageParameters = Omit<GetSRC20EventsParameters, keyof EventsPageOptions> &
  EventsPageOptions

/**
 * One page of a token's transfers and approvals that a key can read. The first page has the newest
 * blocks, so a long chain shows its recent payments at once.
 *
 * @example
 * const viewingKey = await getKey(client)
 * const { events, nextToBlock, progress } = await getSRC20EventsPage(client, { address, viewingKey })
 */
export async function getSRC20EventsPage(
  client: Client,
  parameters: GetSRC20EventsPageParameters,
): Promise<EventsPage<DecryptedLog>> {
  const { address, viewingKey, onError } = parameters
  const page = await readHistoryPage(client, getKeyFilter(address, viewingKey), parameters)
  return { ...page, events: await decryptLogs(client, page.events, viewingKey, onError) }
}
