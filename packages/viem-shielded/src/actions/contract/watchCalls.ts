import type { Client } from 'viem'
import type { ObservedCall } from '../../endpoint/observedCall.js'
import { sharedState } from '../../endpoint/state.js'

/**
 * Reports each contract read and write of a client once it has finished. It returns a function that
 * stops watching.
 *
 * @example
 * const unwatch = watchCalls(client, { onCall: (call) => console.log(call.functionName) })
 */
export function watchCalls(
  { uid }: Pick<Client, 'uid'>,
  { onCall }: { onCall: (call: ObservedCall) => void },
): () => void {
  const { callWatchers } = sharedState
  const watchers = callWatchers.get(uid) ?? new Set()
  // A wrapper, so that watching twice with one callback makes two watchers.
  const watcher = (call: ObservedCall) => onCall(call)
  callWatchers.set(uid, watchers.add(watcher))
  return () => {
    if (watchers.delete(watcher) && watchers.size === 0) callWatchers.delete(uid)
  }
}
