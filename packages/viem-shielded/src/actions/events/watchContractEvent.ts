import type { Client, WatchContractEventParameters } from 'viem'
import { getContractEvents, watchContractEvent as watchPlainEvent } from 'viem/actions'
import { type PollOptions, pollEvents, subscribes } from './pollEvents.js'

/** viem's `watchContractEvent`. Where it polls, each log comes once and in order. */
export function watchContractEvent(
  client: Client,
  parameters: WatchContractEventParameters & Pick<PollOptions, 'onRewind' | 'schedule'>,
): () => void {
  if (subscribes(client, parameters)) return watchPlainEvent(client, parameters)
  return pollEvents(client, getContractEvents, parameters)
}
