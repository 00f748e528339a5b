import type { Client } from 'viem'
import { RequestFailedError } from '../../errors/node.js'
import { getSafeRpc } from '../../utils/getSafeRpc.js'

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
    await getSafeRpc(client)('shieldkit_requestFunds', [])
    return false
  } catch (error) {
    if (!(error instanceof RequestFailedError)) throw error
    // A faucet complains of the missing address. Any other node complains of the method.
    return error.code === invalidParams && /address/i.test(error.details)
  }
}
