import { sharedState } from '../endpoint/state.js'
import { abortable } from './abort.js'

/** Runs `action` after all that were queued under `key`. `signal` ends only the wait for its turn. */
export function runInQueue<result>(
  key: string,
  signal: AbortSignal | undefined,
  action: () => Promise<result>,
): Promise<result> {
  const queues = sharedState.locks
  const previous = queues.get(key) ?? Promise.resolve()
  const result = abortable(previous, signal).then(action)
  // An action that is aborted while it waits must not let the next one pass those before it.
  const last: Promise<unknown> = Promise.allSettled([previous, result]).then(
    () => queues.get(key) === last && queues.delete(key),
  )
  queues.set(key, last)
  return result
}
