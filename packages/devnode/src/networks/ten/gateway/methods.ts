import { parseToken } from '@shieldkit/viem-shielded/internal'
import { type Address, isHex, pad, stringToHex, zeroAddress } from 'viem'
import { RpcError, refuse } from '../../../errors.js'
import { getFields } from '../../../getFields.js'
import type { Feed } from '../../../rpc/feeds.js'
import { requireConnection } from '../../../rpc/methods/subscriptions.js'
import { expected, optional, readAddress, readId, readRecord } from '../../../rpc/params.js'
import type { Method, Methods, Node, RequestContext } from '../../../rpc/types.js'
import { headFeed } from '../batches.js'
import { getLogs, watchLogs } from '../logs.js'
import { notAuthorised, type PrivateMethod, type PrivateMethods } from '../privateMethods.js'
import { createNonceCache } from './nonceCache.js'
import { publicEthMethods } from './publicMethods.js'
import { findToken } from './url.js'
import type { Users } from './users.js'

type Attempt = (account: Address) => Promise<unknown>

/** The account that requests with no token run as. Nobody has its key. */
const anonymous: Address = '0x7e400000000000000000000000000000000000a0'

/** A storage read of this address is `scan_getPersonalTransactions`, with the query as its slot. */
const personalTransactions: Address = '0x0000000000000000000000000000000000000002'

/**
 * Tries each account in turn, and returns the first result. If all fail, throws the first error,
 * preferring one that says more than "not authorised".
 */
async function tryEach(accounts: readonly Address[], attempt: Attempt): Promise<unknown> {
  let failure: unknown
  for (const account of accounts) {
    try {
      return await attempt(account)
    } catch (error) {
      if (!(error instanceof RpcError)) throw error
      if (!failure || (failure as RpcError).message === notAuthorised) failure = error
    }
  }
  throw failure ?? refuse('illegal access')
}

/** Ethereum's methods for the accounts of a token, on top of the node's access rules. */
export function gatewayMethods(node: Node, users: Users, authenticated: PrivateMethods): Methods {
  const cacheNonce = node.config.profile && createNonceCache(node)

  function accountsOf({ url }: RequestContext): readonly Address[] {
    const token = findToken(url)
    if (token === undefined) return [anonymous]
    return (
      users.find(parseToken(token)) ?? refuse('authentication failed: unknown token. Join again')
    )
  }

  function requireToken(context: RequestContext): readonly Address[] {
    if (findToken(context.url) === undefined) refuse('authentication token missing')
    return accountsOf(context)
  }

  const withAnyAccount =
    (method: PrivateMethod): Method =>
    (params, context) =>
      tryEach(accountsOf(context), (account) => method(account, params, context))

  function withSender(
    method: PrivateMethod,
    [parameter, ...rest]: unknown[],
    context: RequestContext,
  ) {
    const accounts = accountsOf(context)
    const request = readRecord(parameter, 'transaction')
    const from = optional(readAddress, request.from, 'from') ?? zeroAddress
    if (from !== zeroAddress && accounts.length > 0 && !accounts.includes(from))
      refuse(`account: ${from} not registered to current user. Please register first`)
    const candidates = accounts.filter((account) => from === zeroAddress || from === account)
    return tryEach(candidates, (account) =>
      method(account, [{ ...request, from: account }, ...rest], context),
    )
  }

  async function subscribeLogs(filter: unknown, context: RequestContext) {
    const connection = requireConnection(context)
    const accounts = accountsOf(context)
    if (accounts.length === 0) refuse('illegal access')
    const topics = [getFields(filter).topics].flat(2).map((topic) => String(topic).toLowerCase())
    const named = accounts.filter((account) => topics.includes(pad(account)))
    const feed = await watchLogs(node, named.length > 0 ? named : accounts, filter)
    const token = parseToken(findToken(context.url))
    const untilRevoked: Feed = (event) =>
      token !== undefined && !users.find(token) ? [] : feed(event)
    return connection.subscribe(node, 'eth_subscription', untilRevoked, filter)
  }

  return {
    ...publicEthMethods(node),
    eth_call: async (params, context) =>
      (await withSender(authenticated.ten_call, params, context)) ?? '0x',
    eth_estimateGas: (params, context) =>
      withSender(authenticated.ten_estimateGas, params, context),
    eth_getBalance: withAnyAccount(authenticated.ten_getBalance),
    eth_sendRawTransaction: (params, context) =>
      tryEach(accountsOf(context).slice(0, 1), (account) =>
        authenticated.ten_sendRawTransaction(account, params, context),
      ),
    eth_getTransactionByHash: withAnyAccount(authenticated.ten_getTransactionByHash),
    eth_getRawTransactionByHash: withAnyAccount(authenticated.ten_getRawTransactionByHash),
    eth_getTransactionCount(params, context) {
      const address = readAddress(params[0], 'address')
      if (!accountsOf(context).includes(address)) refuse('illegal access')
      const load = () => authenticated.ten_getTransactionCount(address, params, context)
      return cacheNonce && params[1] === 'pending' ? cacheNonce(address, load) : load()
    },
    eth_getTransactionReceipt: withAnyAccount(authenticated.ten_getTransactionReceipt),
    eth_getStorageAt: ([address, slot], context) =>
      tryEach(requireToken(context), async (account) => {
        if (address !== personalTransactions || isHex(slot))
          return authenticated.ten_getStorageAt(account, [address, slot, 'latest'], context)
        if (typeof slot !== 'string') expected('query', 'JSON text')
        const page = await authenticated.scan_getPersonalTransactions(account, [slot], context)
        return stringToHex(JSON.stringify(page))
      }),
    eth_getLogs([filter], context) {
      const accounts = requireToken(context)
      return accounts.length === 0 ? [] : getLogs(node, accounts, filter)
    },
    eth_subscribe([kind, filter], context) {
      if (kind === 'logs') return subscribeLogs(filter, context)
      if (kind !== 'newHeads') expected('subscription', 'logs or newHeads')
      return requireConnection(context).subscribe(node, 'eth_subscription', headFeed(node))
    },
    eth_unsubscribe: ([id], context) => requireConnection(context).unsubscribe(readId(id)),
  }
}
