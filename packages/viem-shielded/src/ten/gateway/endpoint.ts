import { type Hex, http, type Transport, webSocket } from 'viem'
import { isFailure, readFailure } from '../../endpoint/failures.js'
import { toRpc } from '../../endpoint/rpc.js'
import { NodeUnreachableError } from '../../errors/node.js'
import { checkSubscription } from '../checkSubscription.js'
import { throwSafely, ViewingKeyRequiredError } from '../errors.js'
import type { Endpoint } from '../types.js'
import { getPersonalTransactions } from './personalTransactions.js'
import { withToken } from './url.js'

/** What viem hands a transport: the chain, and limits on time and retries. */
export type TransportParameters = Parameters<Transport>[0]

/** What viem's WebSocket transport offers. */
type Sockets = Pick<Endpoint, 'subscribe'> & { getRpcClient(): Promise<{ close(): void }> }

/** A gateway refuses a token's fourth request in flight, and a wallet may send with this token too. */
const maxInFlight = 2

function createLimiter(): <result>(job: () => Promise<result>) => Promise<result> {
  const waiting: ((turn?: Promise<never>) => void)[] = []
  let running = 0
  return async (job) => {
    if (running < maxInFlight) running++
    else await new Promise<void>((resolve) => waiting.push(resolve))
    try {
      return await job()
    } catch (error) {
      // The waiting requests would go out during the pause, so they share the refusal and back off.
      if (isFailure(error, 'rateLimited'))
        for (const next of waiting.splice(0)) next(Promise.reject(error))
      throw error
    } finally {
      const next = waiting.shift()
      if (next) next()
      else running--
    }
  }
}

function explain(error: unknown): never {
  const { kind, code, details } = readFailure(error)
  if (kind === 'unknownToken') throw new ViewingKeyRequiredError()
  // The gateway stopped waiting for its node, which may still carry the request out.
  if (kind === 'unanswered' && code !== -32603) throw new NodeUnreachableError(details)
  throwSafely(error)
}

/** A gateway's JSON-RPC for one token, or for none. It makes one attempt at each request. */
export function openGateway(
  base: string,
  token: Hex | undefined,
  parameters: TransportParameters,
): Endpoint & { close(): Promise<void> } {
  const url = withToken(base, token)
  // viem prints each failed reconnection, URL and all. The next request opens a new socket anyway.
  const connect = url.startsWith('ws') ? webSocket(url, { reconnect: false }) : http(url)
  const connection = connect(parameters)
  const sockets = url.startsWith('ws') ? (connection.value as object as Sockets) : undefined
  const rpc = toRpc({ request: connection.request })
  const limit = createLimiter()
  let isUsed = false
  return {
    request({ method, params }) {
      isUsed = true
      const list = (params ?? []) as unknown[]
      if (method === 'scan_getPersonalTransactions')
        return limit(() => getPersonalTransactions(rpc, list)).catch(explain)
      return limit(() => rpc(method, list, true)).catch(explain)
    },
    async subscribe(subscription) {
      checkSubscription(subscription, sockets !== undefined)
      isUsed = true
      const onError = (error: unknown) =>
        Promise.reject(error)
          .catch(explain)
          .catch(subscription.onError ?? (() => {}))
      return (sockets as Sockets).subscribe({ ...subscription, onError }).catch(explain)
    },
    async close() {
      if (isUsed)
        await sockets?.getRpcClient().then(
          (client) => client.close(),
          () => {},
        )
    },
  }
}
