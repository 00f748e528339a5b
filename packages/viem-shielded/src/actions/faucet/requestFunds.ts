import type { Address, Client } from 'viem'
import { toNodeError } from '../../endpoint/errors.js'
import { getPublicClient } from '../../endpoint/getPublicClient.js'
import { toRpc } from '../../endpoint/rpc.js'
import { RequestFailedError } from '../../errors/node.js'
import { InvalidParameterError } from '../../errors/usage.js'
import { checkBytes } from '../../protocol/fields.js'

export type RequestFundsParameters = {
  address: Address
  /** Asks for native funds also where a token pays for gas. Only those can be sent as `value`. */
  native?: boolean | undefined
}

const methodNotFound = -32601

/**
 * Asks a dev node's faucet for gas money: native funds, or the gas token where that pays for gas.
 *
 * @example
 * await requestFunds(client, { address })
 */
export async function requestFunds(
  client: Client,
  { address, native }: RequestFundsParameters,
): Promise<void> {
  const params = [checkBytes('address', address, 20), ...(native ? [{ native }] : [])]
  try {
    // Sent once: the faucet gives to an address once an hour, so it would refuse a retry.
    await toRpc(getPublicClient(client))('shieldkit_requestFunds', params, true)
  } catch (thrown) {
    const error = toNodeError(thrown)
    if (error instanceof RequestFailedError && error.code === methodNotFound)
      throw new InvalidParameterError(
        "The node has no faucet. Fund the account from another one, or from the network's own faucet.",
      )
    throw error
  }
}
