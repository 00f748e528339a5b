import { abortable } from './abort.js'

export type Queue = { last?: Promise<unknown> }

/** Runs `action` after all that were queued before it. `signal` ends only the wait for its turn. */
export function runInQueue<result>(
  queue: Queue,
  signal: AbortSignal | undefined,
  action: () => Promise<result>,
): Promise<result> {
  const { last = Promise.resolve() } = queue
  const result = abortable(last, signal).then(action)
  // An action that is aborted while it waits must not let the next one pass those before it.
  queue.last = Promise.allSettled([last, result]).then(() => {})
  return result
}
