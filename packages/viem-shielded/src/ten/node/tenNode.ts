import { isAddress, isHash, isHex, type Transport } from 'viem'
import { InvalidParameterError } from '../../errors/usage.js'
import type { ViewingKey } from '../createViewingKey.js'
import { type TenTransport, toTransport } from '../transport.js'
import { createNodeBackend } from './backend.js'

export type TenNodeConfig = {
  /** Whose view to give. Without it, the transport sees what a stranger does. */
  viewingKey?: ViewingKey | undefined
}

/**
 * A transport straight to a TEN node. It turns Ethereum's requests into encrypted ones, which only
 * the enclave can read. A shielded wallet client on it makes its own viewing key.
 *
 * @example
 * const client = await createShieldedWalletClient({ chain, account, transport: tenNode(http(url)) })
 */
export function tenNode(connection: Transport, config: TenNodeConfig = {}): TenTransport {
  const { viewingKey } = config
  if (typeof connection !== 'function')
    throw new InvalidParameterError('tenNode needs a transport to the node: tenNode(http(url)).')
  const { account = '', privateKey = '', signature } = viewingKey ?? {}
  if (viewingKey && !(isAddress(account) && isHash(privateKey) && isHex(signature)))
    throw new InvalidParameterError('viewingKey is malformed. Make one with createViewingKey.')
  return (parameters) => {
    const {
      config: { retryCount, retryDelay },
      request,
      value = {},
    } = connection(parameters)
    const retries = { retryCount, retryDelay }
    const backend = createNodeBackend({ request, ...retries }, value, viewingKey)
    const canSubscribe = 'getRpcClient' in value
    const about = { key: 'tenNode', name: 'TEN node', canSubscribe, url: value.url }
    return toTransport(
      about,
      viewingKey ? backend.open(viewingKey) : backend.anonymous,
      backend,
      retries,
    )
  }
}
