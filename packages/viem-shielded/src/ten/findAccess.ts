import type { Client } from 'viem'
import { NotTenNodeError, throwSafely } from './errors.js'
import { createGatewayAccess } from './gateway/access.js'
import { splitUrl, toHttp } from './gateway/url.js'
import { createNodeAccess } from './node/access.js'
import type { Sockets } from './node/subscribe.js'
import type { AccessCarrier } from './transport.js'
import type { Access } from './types.js'

type Details = AccessCarrier & Sockets & { url?: string | undefined }

const found = new WeakMap<object, Promise<Access>>()

async function readUrl({ url, getRpcClient }: Details): Promise<string | undefined> {
  return url ?? (await getRpcClient?.().catch(throwSafely))?.socket.url
}

/** What is at the end of a plain transport: a node if it has an enclave key, or else a gateway. */
async function detect(client: Client): Promise<Access> {
  const details = client.transport as Details
  const url = await readUrl(details)
  if (!/\/v1(\/|\?|$)/.test(url ?? '')) {
    const node = createNodeAccess({ request: client.request }, details)
    try {
      await node.check()
      return node
    } catch (error) {
      if (!url || !(error instanceof NotTenNodeError)) throw error
    }
  }
  const { base, token } = splitUrl(url)
  return createGatewayAccess({ http: toHttp(base), rpc: base }, { chain: client.chain }, token)
}

/** How a client reaches TEN. Clients on one connection get the same answer, and so share keys. */
export function findAccess(client: Client): Promise<Access> {
  const carried = (client.transport as Details).getTenAccess?.()
  if (carried) return Promise.resolve(carried)
  const access = found.get(client.transport) ?? detect(client)
  found.set(client.transport, access)
  access.catch(() => found.delete(client.transport))
  return access
}
