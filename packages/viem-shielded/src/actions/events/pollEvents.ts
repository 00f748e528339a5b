import type { Client } from 'viem'
import type { LogFilter, MinedLog } from '../../logs/filter.js'
import { type Notify, type PollSchedule, watchLogs } from '../../logs/watchLogs.js'
import { withLogs } from './withLogs.js'

/** What viem's two event watchers share, with `onRewind` and `schedule`. */
export type PollOptions = PollSchedule & {
  batch?: boolean | undefined
  fromBlock?: bigint | undefined
  onError?: ((error: Error) => void) | undefined
  onLogs(logs: never[]): void
  /** Told when blocks that the watcher has seen are gone, whether or not they had logs. */
  onRewind?: (() => void) | undefined
  poll?: boolean | undefined
  pollingInterval?: number | undefined
}

/** Whether viem would subscribe. A subscription stays on one node, so it is left to viem. */
export function subscribes({ transport }: Client, { poll, fromBlock }: PollOptions): boolean {
  const { type } = transport.transports?.[0].config ?? transport
  return !(poll ?? (fromBlock !== undefined || !['webSocket', 'ipc'].includes(type)))
}

/** Watches the logs that `getEvents`, one of viem's actions, asks for, and decodes them with it. */
export function pollEvents(
  client: Client,
  getEvents: (client: Client, parameters: never) => Promise<unknown[]>,
  parameters: PollOptions,
): () => void {
  const { batch = true, fromBlock, onError, onLogs, onRewind, pollingInterval } = parameters
  let filter: LogFilter | undefined

  function decode(logs: MinedLog[]): Promise<unknown[]> {
    const source = withLogs(client, ({ address, topics }) => {
      filter = { address, topics }
      return logs
    })
    return getEvents(source, parameters as never)
  }

  async function report(logs: MinedLog[], notify: Notify): Promise<void> {
    const events = (logs.length ? await decode(logs) : []) as never[]
    for (const some of batch ? [events] : events.map((event) => [event]))
      if (some.length) notify(() => onLogs(some))
  }

  return watchLogs(client, {
    fromBlock,
    pollingInterval,
    schedule: parameters.schedule,
    onError,
    getFilter: () => filter ?? decode([]).then(() => filter as LogFilter),
    onLogs: report,
    async onRewind(logs, notify) {
      await report(
        logs.map((log) => ({ ...log, removed: true })),
        notify,
      )
      notify(() => onRewind?.())
    },
  })
}
