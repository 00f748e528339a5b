/** Who a job is for. */
export type Caller = {
  /** The result of {@link toClient}, or `local` in the node's own process. */
  client: string
  /** The connection that the request came on. It is not writable once the client has hung up. */
  socket?: { readonly writable: boolean } | undefined
}

/**
 * Who an IP address counts as. One subscriber gets a whole IPv6 /64, so all of it is one caller.
 * Some proxies add the port, which would make each connection a new caller.
 */
export function toClient(address: string): string {
  const ipv4 = /^\[?(?:::ffff:)?(\d+(?:\.\d+){3})\]?(?::\d+)?$/i.exec(address)?.[1]
  if (ipv4) return ipv4
  if (!address.includes(':')) return address.slice(0, 64)
  const url = `http://[${address.replace(/^\[|(%|\]).*$/g, '')}]`
  if (!URL.canParse(url)) return address.slice(0, 64)
  const [start = [], end = []] = new URL(url).hostname
    .slice(1, -1)
    .split('::')
    .map((part) => part.split(':').filter(Boolean))
  const groups = [...start, ...Array(8 - start.length - end.length).fill('0'), ...end]
  return `${groups.slice(0, 4).join(':')}::/64`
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
