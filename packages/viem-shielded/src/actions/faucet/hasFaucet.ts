import type { Client } from 'viem'
import { getEndpoint } from '../../endpoint/getEndpoint.js'
import { RequestFailedError } from '../../errors/node.js'

const invalidParams = -32602

/**
 * Whether the node has the dev node's faucet. Asking uses none of the faucet's allowance. It throws
 * if the node does not answer.
 *
 * @example
 * if (await hasFaucet(client)) await requestFunds(client, { address })
 */
export async function hasFaucet(client: Client): Promise<boolean> {
  try {
    await getEndpoint(client).rpc('shieldkit_requestFunds', [])
    return false
  } catch (error) {
    if (!(error instanceof RequestFailedError)) throw error
    // A faucet complains of the missing address. Any other node complains of the method.
    return error.code === invalidParams && /address/i.test(error.details)
  }
}
