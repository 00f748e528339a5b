import type { Client } from 'viem'
import type { ObservedCall } from './observedCall.js'

// All of this package's state that outlives a call, and is in no session, is owned by this file.
// It can't be a field of a client, because actions also take viem's and wagmi's own clients.

type Factory<state> = (client: Client) => state

const connections = new WeakMap<object, Map<Factory<unknown>, unknown>>()

/**
 * What `create` makes for a client's connection. It is made on first use, and lasts as long as the
 * connection. If it is a promise that rejects, the next caller makes it again.
 */
export function getConnectionState<state>(client: Client, create: Factory<state>): state {
  const states = connections.get(client.transport) ?? new Map<Factory<unknown>, unknown>()
  connections.set(client.transport, states)
  if (!states.has(create)) {
    const state = create(client)
    states.set(create, state)
    if (state instanceof Promise) state.catch(() => states.delete(create))
  }
  return states.get(create) as state
}

/** State that is found by name, because several client objects share it. An idle entry is deleted. */
export const sharedState: {
  /** The last write in the queue of each account on each node. */
  writeQueues: Map<string, Promise<unknown>>
  /** The callbacks of `watchCalls`, by the client's `uid`. */
  callWatchers: Map<string, Set<(call: ObservedCall) => void>>
} = { writeQueues: /* @__PURE__ */ new Map(), callWatchers: /* @__PURE__ */ new Map() }
