import type { Address, Hash } from 'viem'
import { writeContract } from '../../actions/contract/writeContract.js'
import type { SessionClient } from '../../networks/types.js'
import { src20Abi as abi } from './abis.js'
import type { TokenWrite } from './types.js'

/**
 * Sends tokens. The two parties are public, and the amount is not.
 *
 * @example
 * const hash = await transferSRC20(client, { address, to, amount: 5n })
 */
export function transferSRC20(
  client: SessionClient,
  { to, amount, ...rest }: TokenWrite & { to: Address; amount: bigint },
): Promise<Hash> {
  return writeContract(client, { ...rest, abi, functionName: 'transfer', args: [to, amount] })
}
