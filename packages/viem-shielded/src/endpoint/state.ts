import type { Client } from 'viem'
import type { ObservedCall } from './observedCall.js'
import type { BlockId, IsRewound } from './rewinds.js'

// All of this package's state that outlives a call, and is in no session, is owned by this file.
// It can't be a field of a client, because actions also take viem's and wagmi's own clients.

/** `lower` is the block of a later receipt, which takes over if this block is rewound. */
type ReceiptBlock = BlockId & { until: number; isRewound: IsRewound; lower?: ReceiptBlock }

type States = Map<unknown, unknown>

/** A connection is known by its `request`, which the clients that are derived from one share. */
const connections = new WeakMap<object, States>()

function getStates({ request }: Client): States {
  const states = connections.get(request) ?? new Map()
  connections.set(request, states)
  return states
}

/** Makes a wrapper around a connection's `request` count as that connection. */
export function shareConnectionState(client: Client, wrapper: object): void {
  connections.set(wrapper, getStates(client))
}

/**
 * What `create` makes for a client's connection. It is made on first use, and lasts as long as the
 * connection. If it is a promise that rejects, the next caller makes it again.
 */
export function getConnectionState<state, rest extends unknown[]>(
  client: Client,
  create: (client: Client, ...rest: rest) => state,
  ...rest: rest
): state {
  const states = getStates(client)
  if (!states.has(create)) {
    const state = create(client, ...rest)
    states.set(create, state)
    if (state instanceof Promise) state.catch(() => states.delete(create))
  }
  return states.get(create) as state
}

/** State that is found by name, because several client objects share it. An idle entry is deleted. */
export const sharedState: {
  /** The last write in the queue of each account on each node, and in each lock's. */
  writeQueues: Map<string, Promise<unknown>>
  /** The callbacks of `watchCalls`, by the client's `uid`. */
  callWatchers: Map<string, Set<(call: ObservedCall) => void>>
  /** The newest block with a receipt that was seen lately, for each node. */
  receiptBlocks: Map<unknown, ReceiptBlock>
} = {
  receiptBlocks: /* @__PURE__ */ new Map(),
  writeQueues: /* @__PURE__ */ new Map(),
  callWatchers: /* @__PURE__ */ new Map(),
}
