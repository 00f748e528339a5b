import type { Address, Hash } from 'viem'
import { writeContract } from '../../actions/contract/writeContract.js'
import type { SessionClient } from '../../networks/types.js'
import { src20Abi as abi } from './abis.js'
import type { TokenWrite } from './types.js'

/** Sends another account's tokens, out of the allowance that it gave. */
export function transferFromSRC20(
  client: SessionClient,
  { from, to, amount, ...rest }: TokenWrite & { from: Address; to: Address; amount: bigint },
): Promise<Hash> {
  const args = [from, to, amount] as const
  return writeContract(client, { ...rest, abi, functionName: 'transferFrom', args })
}
