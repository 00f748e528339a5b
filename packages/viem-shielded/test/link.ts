import { setTimeout as sleep } from 'node:timers/promises'
import { custom } from 'viem'

/**
 * A connection to a node that records its traffic. A test may swap `node`, or set `intercept` to
 * play a failing network.
 */
export function createLink(node) {
  let depth = 0
  const link = {
    node,
    traffic: [],
    intercept: (_request, forward) => forward(),
    sent: (method) => link.traffic.filter((request) => request.method === method),
    transport: custom({ request }, { retryDelay: 1 }),
    /** How many requests of `action` each had to wait for the answer to the one before. */
    async countRoundTrips(action) {
      const before = depth
      await action()
      return depth - before
    },
  }

  async function request({ method, params }) {
    const entry = { method, params }
    const ownDepth = depth + 1
    link.traffic.push(entry)
    try {
      // Requests made together are all out before the first is answered.
      await sleep(0)
      entry.result = await link.intercept(entry, () => link.node.request({ method, params }))
      return entry.result
    } catch (error) {
      entry.error = { message: error.message, data: error.data }
      throw error
    } finally {
      depth = Math.max(depth, ownDepth)
    }
  }
  return link
}
