import type { Address, Client } from 'viem'
import { RequestFailedError } from '../errors/node.js'
import { toNodeError } from '../errors/toSafeError.js'
import { InvalidParameterError } from '../errors/usage.js'
import { getPublicClient } from '../utils/getPublicClient.js'
import { toRpc } from '../utils/rpc.js'

export type SystemContracts = { tenSystemCalls: Address; publicCallbacks: Address }

/**
 * Where the randomness and the callbacks are. A node says so. A gateway does not, so there they
 * come from the chain's `contracts`.
 *
 * @example
 * const { tenSystemCalls, publicCallbacks } = await getSystemContracts(client)
 */
export async function getSystemContracts(client: Client): Promise<SystemContracts> {
  const { request } = getPublicClient(client)
  const config = await toRpc({ request })('ten_config', [], true).catch((error) => {
    const safe = toNodeError(error)
    if (!(safe instanceof RequestFailedError)) throw safe
  })
  const told = Object(Object(config).PublicSystemContracts)
  const listed = Object(client.chain?.contracts)
  const tenSystemCalls = told.TenSystemCalls ?? listed.tenSystemCalls?.address
  const publicCallbacks = told.PublicCallbacks ?? listed.publicCallbacks?.address
  if (tenSystemCalls && publicCallbacks) return { tenSystemCalls, publicCallbacks }
  throw new InvalidParameterError(
    "A gateway does not tell the system contracts' addresses. Ask a TEN node, or put tenSystemCalls and publicCallbacks in the chain's contracts.",
  )
}
