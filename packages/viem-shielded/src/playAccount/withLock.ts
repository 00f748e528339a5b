import { sharedState } from '../endpoint/state.js'
import { throwIfAborted } from '../transactions/abort.js'
import { runInQueue } from '../transactions/runInQueue.js'

/**
 * Runs `action` while no other holder of `name` runs. With Web Locks that holds across tabs, and a
 * tab that closes lets go. Without them, as on plain HTTP or in Node 20, it holds in this process.
 * `signal` ends only the wait for the lock.
 *
 * @example
 * await withLock('my-app.register', undefined, () => registerKey(client, key))
 */
export function withLock<result>(
  name: string,
  signal: AbortSignal | undefined,
  action: () => Promise<result>,
): Promise<result> {
  const locks: LockManager | undefined = globalThis.navigator?.locks
  function runInProcess() {
    const queue = sharedState.locks.get(name) ?? {}
    sharedState.locks.set(name, queue)
    return runInQueue(queue, signal, action)
  }
  if (!locks) return runInProcess()
  let isHeld = false
  function run() {
    isHeld = true
    return action()
  }
  return (locks.request(name, signal ? { signal } : {}, run) as Promise<result>).catch((error) => {
    if (isHeld) throw error
    throwIfAborted(signal)
    // A browser that blocks site data refuses locks too.
    return runInProcess()
  })
}
