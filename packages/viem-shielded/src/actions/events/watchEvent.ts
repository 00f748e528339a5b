import type { Client, WatchEventParameters } from 'viem'
import { getLogs, watchEvent as watchPlainEvent } from 'viem/actions'
import { type PollOptions, pollEvents, subscribes } from './pollEvents.js'

/** viem's `watchEvent`. Where it polls, each log comes once and in order. */
export function watchEvent(
  client: Client,
  parameters: WatchEventParameters & Pick<PollOptions, 'onRewind'>,
): () => void {
  if (subscribes(client, parameters)) return watchPlainEvent(client, parameters)
  return pollEvents(client, getLogs, parameters)
}
