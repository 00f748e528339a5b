/** Who a job is for. */
export type Caller = {
  /** An IP address, or `local` in the node's own process. */
  client: string
  /** The connection that the request came on. It is not writable once the client has hung up. */
  socket?: { readonly writable: boolean } | undefined
}

/** How long the node may work before it looks at its sockets again. */
export const timeSliceMs = 50

/** Kept from the start, so that a test's fake timers cannot stall the node that it serves. */
const { setImmediate } = globalThis

export const hasHungUp = ({ socket }: Caller): boolean => socket?.writable === false

/**
 * Lets the event loop read new requests and notice closed sockets. A single turn may end before
 * the loop polls. Only a node that is served calls this, and browsers have no `setImmediate`.
 */
export function pollSockets(): Promise<void> {
  return new Promise((resolve) => setImmediate(() => setImmediate(resolve)))
}
