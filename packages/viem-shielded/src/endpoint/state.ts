import type { Client } from 'viem'
import { getRecent } from '../utils/getRecent.js'
import type { ObservedCall } from './observedCall.js'

// All of this package's state that outlives a call, and is in no session, is owned by this file.
// It can't be a field of a client, because actions also take viem's and wagmi's own clients.

/** Values by the function that made them. */
type States = Map<object, unknown>

/** Gives what `create` makes for one node. It is made on first use. */
export type NodeState = <state>(create: () => state) => state

/** A connection is known by its `request`, which the clients that are derived from one share. */
const connections = new WeakMap<object, States>()
const nodesByTransport = new WeakMap<object, States>()
const nodesByUrl = new Map<string, States>()

/** A server may meet a URL for each of its users. A live client keeps its node's state anyway. */
const keptUrls = 100

function getOrCreate<key extends object, value>(
  map: WeakMap<key, value>,
  key: key,
  create: () => value,
): value {
  const value = map.get(key) ?? create()
  map.set(key, value)
  return value
}

const createStates = (): States => new Map()

/** The state of the node at a URL, or behind a transport that has none. */
export function getNodeState(id: string | object): NodeState {
  const states =
    typeof id === 'string'
      ? getRecent(nodesByUrl, id, createStates, keptUrls)
      : getOrCreate(nodesByTransport, id, createStates)
  return <state>(create: () => state) => getOrCreate(states, create, create) as state
}

/** Makes a wrapper around a connection's `request` count as that connection. */
export function shareConnectionState({ request }: Client, wrapper: object): void {
  connections.set(wrapper, getOrCreate(connections, request, createStates))
}

/**
 * What `create` makes for a client's connection, such as its viewing keys, which another connection
 * to the node must not get. It is made on first use, and lasts as long as the connection. If it is a
 * promise that rejects, the next caller makes it again.
 */
export function getConnectionState<state, rest extends unknown[]>(
  client: Client,
  create: (client: Client, ...rest: rest) => state,
  ...rest: rest
): state {
  const states = getOrCreate(connections, client.request, createStates)
  return getOrCreate(states, create, () => {
    const state = create(client, ...rest)
    if (state instanceof Promise) state.catch(() => states.delete(create))
    return state
  }) as state
}

/** State that is found by name, because several client objects share it. */
export const sharedState: {
  /** Each named lock's queue, where the browser has no locks of its own. */
  locks: Map<string, { last?: Promise<unknown> }>
  /** The callbacks of `watchCalls`, by the client's `uid`. */
  callWatchers: Map<string, Set<(call: ObservedCall) => void>>
} = {
  locks: /* @__PURE__ */ new Map(),
  callWatchers: /* @__PURE__ */ new Map(),
}
