import { abortable, throwIfAborted } from '../utils/abort.js'
import { sharedState } from '../utils/state.js'

/**
 * Runs `action` while no other holder of `name` runs. With Web Locks that holds across tabs, and a
 * tab that closes lets go. Without them, as on plain HTTP or in Node 20, it holds in this process.
 * `signal` ends only the wait for the lock.
 */
export function withLock<result>(
  name: string,
  signal: AbortSignal | undefined,
  action: () => Promise<result>,
): Promise<result> {
  const locks: LockManager | undefined = globalThis.navigator?.locks
  if (!locks) return withProcessLock(name, signal, action)
  let isHeld = false
  function run() {
    isHeld = true
    return action()
  }
  return (locks.request(name, signal ? { signal } : {}, run) as Promise<result>).catch((error) => {
    if (isHeld) throw error
    throwIfAborted(signal)
    // A browser that blocks site data refuses locks too.
    return withProcessLock(name, signal, action)
  })
}

function withProcessLock<result>(
  name: string,
  signal: AbortSignal | undefined,
  action: () => Promise<result>,
): Promise<result> {
  const queues = sharedState.writeQueues
  const previous = queues.get(name) ?? Promise.resolve()
  const result = abortable(previous, signal).then(action)
  const last: Promise<unknown> = Promise.allSettled([previous, result]).then(
    () => queues.get(name) === last && queues.delete(name),
  )
  queues.set(name, last)
  return result
}
