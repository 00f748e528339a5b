import { type Address, type Client, isHex } from 'viem'
import { toNodeError } from '../endpoint/errors.js'
import { getPublicClient } from '../endpoint/getPublicClient.js'
import { toRpc } from '../endpoint/rpc.js'
import { RequestFailedError } from '../errors/node.js'
import { InvalidParameterError } from '../errors/usage.js'
import { fieldsOf } from '../protocol/fields.js'

export type SystemContracts = { tenSystemCalls: Address; publicCallbacks: Address }

/**
 * Where the randomness and the callbacks are, as the node or the gateway says. If it does not, they
 * come from the chain's `contracts`.
 *
 * @example
 * const { tenSystemCalls, publicCallbacks } = await getSystemContracts(client)
 */
export async function getSystemContracts(client: Client): Promise<SystemContracts> {
  const rpc = toRpc({ request: getPublicClient(client).request })
  const getConfig = (method: string) =>
    rpc(method, [], true).catch((error) => {
      const safe = toNodeError(error)
      if (!(safe instanceof RequestFailedError)) throw safe
    })
  // A gateway has only the first method, and a node only the second.
  const config = (await getConfig('net_config')) ?? (await getConfig('ten_config'))
  const told = fieldsOf(fieldsOf(config).PublicSystemContracts)
  const listed = fieldsOf(client.chain?.contracts)
  const tenSystemCalls = told.TenSystemCalls ?? fieldsOf(listed.tenSystemCalls).address
  const publicCallbacks = told.PublicCallbacks ?? fieldsOf(listed.publicCallbacks).address
  if (isHex(tenSystemCalls) && isHex(publicCallbacks)) return { tenSystemCalls, publicCallbacks }
  throw new InvalidParameterError(
    "The connection does not tell the system contracts' addresses. Ask a TEN node or gateway, or put tenSystemCalls and publicCallbacks in the chain's contracts.",
  )
}
