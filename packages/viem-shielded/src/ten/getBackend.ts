import type { Client } from 'viem'
import { getConnectionState } from '../endpoint/state.js'
import { NotTenNodeError, throwSafely } from './errors.js'
import { createFallbackBackend } from './fallbackBackend.js'
import { createGatewayBackend } from './gateway/backend.js'
import { splitUrl, toHttp } from './gateway/url.js'
import { createNodeBackend } from './node/backend.js'
import type { Sockets } from './node/subscribe.js'
import type { BackendCarrier } from './transport.js'
import type { Backend } from './types.js'

type Details = BackendCarrier &
  Sockets & { url?: string | undefined; transports?: Member[] | undefined }

/** One transport of viem's `fallback`. */
type Member = { request: Client['request']; value?: Details | undefined }

const isGatewayUrl = (url = '') => /\/v1(\/|\?|$)/.test(url)

function toGatewayBackend(
  url: string | undefined,
  { chain }: Client,
  retryCount: number | undefined,
): Backend {
  const { base, token } = splitUrl(url)
  return createGatewayBackend({ http: toHttp(base), rpc: base }, { chain, retryCount }, token)
}

/** A fallback's member may be down, so a plain one is told by its URL alone. */
function toBackends({ request, value = {} }: Member, client: Client): Backend[] {
  if (value.transports) return value.transports.flatMap((member) => toBackends(member, client))
  if (value.getTenBackend) return [value.getTenBackend()]
  if (isGatewayUrl(value.url)) return [toGatewayBackend(value.url, client, 0)]
  return [createNodeBackend({ request, retryCount: 0 }, value)]
}

async function readUrl({ url, getRpcClient }: Details): Promise<string | undefined> {
  return url ?? (await getRpcClient?.().catch(throwSafely))?.socket.url
}

/** What is at the end of a plain transport: a node if it has an enclave key, or else a gateway. */
async function detect(client: Client): Promise<Backend> {
  const details = client.transport as Details
  if (details.transports)
    return createFallbackBackend(details.transports.flatMap((member) => toBackends(member, client)))
  const { retryCount, retryDelay } = client.transport
  const url = await readUrl(details)
  if (!isGatewayUrl(url)) {
    const node = createNodeBackend({ request: client.request, retryCount, retryDelay }, details)
    try {
      await node.check()
      return node
    } catch (error) {
      if (!url || !(error instanceof NotTenNodeError)) throw error
    }
  }
  return toGatewayBackend(url, client, retryCount)
}

/** How a client reaches TEN. Clients on one connection get the same answer, and so share keys. */
export function getBackend(client: Client): Promise<Backend> {
  const carried = (client.transport as Details).getTenBackend?.()
  return carried ? Promise.resolve(carried) : getConnectionState(client, detect)
}
