import type { Client, Hex } from 'viem'
import { isFailure } from '../endpoint/failures.js'
import { getEndpoint } from '../endpoint/getEndpoint.js'
import { NotSeismicNodeError, RequestFailedError } from '../errors/node.js'
import { withPrefix } from './metadata.js'

/**
 * The network's compressed public key, with `0x`.
 *
 * @example
 * const networkKey = await getTeePublicKey(client)
 */
export async function getTeePublicKey(client: Client): Promise<Hex> {
  const { rpc } = getEndpoint(client)
  const answer = await rpc('seismic_getTeePublicKey').catch((error) => {
    if (!(error instanceof RequestFailedError && isFailure(error, 'unknownMethod'))) throw error
  })
  const key = withPrefix(answer)
  if (!/^0x0[23][0-9a-f]{64}$/i.test(key)) throw new NotSeismicNodeError()
  return key
}
