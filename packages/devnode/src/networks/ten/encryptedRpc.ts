import { RpcError } from '../../errors.js'
import type { Feed } from '../../rpc/feeds.js'
import { requireConnection } from '../../rpc/methods/subscriptions.js'
import { expected, readId, readList, readRecord } from '../../rpc/params.js'
import type { Methods, Node, RequestContext } from '../../rpc/types.js'
import { headFeed } from './batches.js'
import { Enclave } from './enclave.js'
import { fromNodeFilter, watchLogs } from './logs.js'
import type { PrivateMethods } from './privateMethods.js'

const methodsWithBlockTag = ['ten_call', 'ten_getBalance', 'ten_getTransactionCount']
const methodsWithCall = ['ten_call', 'ten_estimateGas']

/**
 * Refuses the parameters that a real TEN node refuses, so that a client cannot come to rely on
 * them.
 */
function checkParams(method: string, params: unknown[]): void {
  if (methodsWithBlockTag.includes(method) && params[1] == null)
    expected('block', 'a tag or a number')
  if (!methodsWithCall.includes(method)) return
  for (const value of Object.values(readRecord(params[0], 'transaction')))
    if (value !== null && typeof value !== 'string') expected('transaction', 'only text fields')
}

/** The node's methods that take a viewing key. Requests, answers and refusals are all encrypted. */
export function encryptedMethods(node: Node, authenticated: PrivateMethods): Methods {
  const enclave = new Enclave(node)

  async function answer(payload: unknown, context: RequestContext): Promise<string | null> {
    const { VK, Method, Params } = enclave.open(payload)
    const { address, seal } = enclave.authenticate(VK)
    try {
      if (typeof Method !== 'string' || !Object.hasOwn(authenticated, Method))
        return expected('Method', `one of ${Object.keys(authenticated).join(', ')}`)
      const params = readList(Params ?? [], 'Params')
      checkParams(Method, params)
      const Result = await authenticated[Method as keyof PrivateMethods](address, params, context)
      return Result === undefined ? null : seal({ Result, Err: null })
    } catch (error) {
      if (!(error instanceof RpcError)) throw error
      const { code, message, data } = error
      return seal({ Result: null, Err: { code: data ? code : 0, message, data } })
    }
  }

  return {
    ten_rpcKey: () => enclave.publicKey,
    ten_encryptedRPC: ([request], context) =>
      answer(readRecord(request, 'request').Req, context).then(
        (EncUserResponse) => ({ EncUserResponse, Err: null }),
        (error) => ({
          EncUserResponse: null,
          Err: error instanceof RpcError ? error.message : 'internal system error',
        }),
      ),
    async ten_subscribe([kind, payload], context) {
      const connection = requireConnection(context)
      if (kind === 'newHeads') return connection.subscribe(node, 'ten_subscription', headFeed(node))
      if (kind !== 'logs') expected('subscription', 'logs or newHeads')
      const { ViewingKey, Filter } = enclave.open(payload)
      const { address, seal } = enclave.authenticate(ViewingKey)
      const feed = await watchLogs(node, [address], fromNodeFilter(Filter ?? {}))
      const sealedFeed: Feed = (event) => {
        const logs = feed(event)
        return logs.length > 0 ? [seal(logs)] : []
      }
      return connection.subscribe(node, 'ten_subscription', sealedFeed, Filter)
    },
    ten_unsubscribe: ([id], context) => requireConnection(context).unsubscribe(readId(id)),
  }
}
