import type { Address, Hex } from 'viem'
import type { RetryOptions } from '../../endpoint/backoff.js'
import { NodeUnreachableError } from '../../errors/node.js'
import { parseToken } from '../../protocol/ten/parseToken.js'
import { getRetryDelay, sleep } from '../../utils/sleep.js'
import { GatewayError, NotTenNodeError, ViewingKeyRequiredError } from '../errors.js'
import type { AuthorizedKey, Backend, Endpoint } from '../types.js'
import { createGatewayClient } from './createGatewayClient.js'
import { openGateway, type TransportParameters } from './endpoint.js'
import { withToken } from './url.js'

/** Where a gateway has its routes, and its JSON-RPC. Both end in `/v1/`. */
export type GatewayUrls = { http: string; rpc: string }

const lookUpRetries = 3

/** Each account gets a token of its own: a shared one would show it the others' events. */
export function createGatewayBackend(
  urls: GatewayUrls,
  parameters: TransportParameters & RetryOptions,
  given: Hex | undefined,
): Backend {
  const gateway = createGatewayClient(urls.http, parameters)
  /** Each account's token. A wallet may be given one in its RPC URL before the account signs. */
  const tokens = new Map<string, Promise<Hex>>()

  /** The token that each account last signed for. One that seemed lost may come back. */
  const signed = new Map<string, Hex>()

  /** Whether the account is registered, or `undefined` if the gateway does not know the token. */
  const lookUp = (token: Hex, address: Address) =>
    gateway
      .query({ token, address })
      .catch((error) => (error instanceof GatewayError ? undefined : Promise.reject(error)))

  /** Whether a token is the account's. A gateway that does not know it is given time to recover. */
  async function isRegistered(token: Hex, account: Address): Promise<boolean> {
    for (let attempt = 0; ; attempt++) {
      const answer = await lookUp(token, account)
      if (answer !== undefined || attempt === lookUpRetries) return answer === true
      await sleep(getRetryDelay(parameters.retryDelay ?? 150, attempt))
    }
  }

  function getToken(account: Address): Promise<Hex> {
    const earlier = tokens.get(account.toLowerCase())
    const next = (async () => {
      const token = await earlier?.catch(() => undefined)
      return token && (await lookUp(token, account)) !== undefined ? token : gateway.join()
    })()
    // A gateway that is down has not forgotten the token that the wallet holds.
    const kept = next.catch(() => earlier ?? next)
    kept.catch(() => {})
    tokens.set(account.toLowerCase(), kept)
    return next
  }

  function open(token: Hex, account: Address): AuthorizedKey {
    const { close, request, subscribe } = openGateway(urls.rpc, token, parameters)
    tokens.set(account.toLowerCase(), Promise.resolve(token))
    signed.set(account.toLowerCase(), token)

    /** A gateway says "authentication failed" for any fault of its storage, so this asks again. */
    async function checkLoss(error: unknown): Promise<never> {
      const isKept =
        error instanceof ViewingKeyRequiredError && (await isRegistered(token, account))
      throw isKept ? new NodeUnreachableError('The gateway could not read its tokens.') : error
    }
    const endpoint: Endpoint = {
      request: (args) => request(args).catch(checkLoss),
      subscribe: (subscription) => subscribe(subscription).catch(checkLoss),
    }

    async function revoke(): Promise<void> {
      signed.delete(account.toLowerCase())
      tokens.delete(account.toLowerCase())
      await gateway.revoke({ token }).catch(async (error) => {
        if (!(error instanceof GatewayError) || (await lookUp(token, account))) throw error
      })
      await close()
    }
    return { ...endpoint, secret: token, revoke }
  }

  return {
    storageId: urls.http,
    keyHolders: new Map(),
    anonymous: openGateway(urls.rpc, undefined, parameters),
    getConfiguredSecret: () => given,
    check: () =>
      gateway.health().catch((error) => {
        throw error instanceof GatewayError ? new NotTenNodeError() : error
      }),
    async authorize(wallet, signatureType) {
      const { address } = wallet.account
      const last = signed.get(address.toLowerCase())
      if (last && (await lookUp(last, address))) return open(last, address)
      const token = await getToken(address)
      await gateway.authenticate(wallet, { token, signatureType })
      return open(token, address)
    },
    async restore(secret, { account }) {
      const token = parseToken(secret)
      if (token && !signed.has(account.toLowerCase())) signed.set(account.toLowerCase(), token)
      return token && (await lookUp(token, account)) ? open(token, account) : undefined
    },
    getWalletRpcUrl: async (account) => withToken(urls.http, await getToken(account)),
  }
}
