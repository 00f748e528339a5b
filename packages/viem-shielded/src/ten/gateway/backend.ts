import type { Address, Hex } from 'viem'
import type { RetryOptions } from '../../endpoint/backoff.js'
import { parseToken } from '../../protocol/ten/parseToken.js'
import { GatewayError, NotTenNodeError } from '../errors.js'
import type { AuthorizedKey, Backend } from '../types.js'
import { createGatewayClient } from './createGatewayClient.js'
import { openGateway, type TransportParameters } from './endpoint.js'
import { withToken } from './url.js'

/** Where a gateway has its routes, and its JSON-RPC. Both end in `/v1/`. */
export type GatewayUrls = { http: string; rpc: string }

/** Each account gets a token of its own: a shared one would show it the others' events. */
export function createGatewayBackend(
  urls: GatewayUrls,
  parameters: TransportParameters & RetryOptions,
  given: Hex | undefined,
): Backend {
  const gateway = createGatewayClient(urls.http, parameters)
  /** Each account's token. A wallet may be given one in its RPC URL before the account signs. */
  const tokens = new Map<string, Promise<Hex>>()

  /** Whether the account is registered, or `undefined` if the gateway does not know the token. */
  const lookUp = (token: Hex, address: Address) =>
    gateway
      .query({ token, address })
      .catch((error) => (error instanceof GatewayError ? undefined : Promise.reject(error)))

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
    const { close, ...endpoint } = openGateway(urls.rpc, token, parameters)
    tokens.set(account.toLowerCase(), Promise.resolve(token))
    async function revoke(): Promise<void> {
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
      const token = await getToken(address)
      await gateway.authenticate(wallet, { token, signatureType })
      return open(token, address)
    },
    async restore(secret, { account }) {
      const token = parseToken(secret)
      return token && (await lookUp(token, account)) ? open(token, account) : undefined
    },
    getWalletRpcUrl: async (account) => withToken(urls.http, await getToken(account)),
  }
}
