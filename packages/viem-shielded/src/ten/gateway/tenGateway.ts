import { type TenTransport, toTransport } from '../transport.js'
import { createGatewayBackend } from './backend.js'
import { openGateway } from './endpoint.js'
import { checkToken, splitUrl, toHttp } from './url.js'

export type TenGatewayConfig = {
  /** Whose view to give. Without it, the transport sees what a stranger does. */
  token?: string | undefined
  /** Carries the JSON-RPC, and so allows subscriptions. A `ws:` URL as the first argument does too. */
  webSocketUrl?: string | undefined
  /** As in viem's `http`. A transaction is never retried. */
  retryCount?: number | undefined
  retryDelay?: number | undefined
}

/**
 * A transport through a TEN gateway, which holds the viewing keys. The URL defaults to the chain's.
 * A shielded wallet client on it joins and signs for a token of its own. No error shows a token.
 *
 * @example
 * const client = await createShieldedWalletClient({ chain, account, transport: tenGateway() })
 */
export function tenGateway(url?: string | undefined, config: TenGatewayConfig = {}): TenTransport {
  return (parameters) => {
    const { base, token: inUrl } = splitUrl(url ?? parameters.chain?.rpcUrls.default.http[0])
    const token = config.token === undefined ? inUrl : checkToken(config.token)
    const rpc = config.webSocketUrl ? splitUrl(config.webSocketUrl).base : base
    const urls = { http: toHttp(base), rpc }
    const { retryCount = parameters.retryCount, retryDelay } = config
    const retries = { retryCount, retryDelay }
    const backend = createGatewayBackend(urls, { ...parameters, ...retries }, token)
    const canSubscribe = rpc.startsWith('ws')
    const about = { key: 'tenGateway', name: 'TEN gateway', canSubscribe, url: urls.http }
    return toTransport(
      about,
      token ? openGateway(rpc, token, parameters) : backend.anonymous,
      backend,
      retries,
    )
  }
}
