import type { Address, Hash } from 'viem'
import { writeContract } from '../../actions/contract/writeContract.js'
import type { SessionClient } from '../../networks/types.js'
import { src20Abi as abi } from './abis.js'
import type { TokenWrite } from './types.js'

/** Sets what `spender` may take. The maximum is never spent down. */
export function approveSRC20(
  client: SessionClient,
  { spender, amount, ...rest }: TokenWrite & { spender: Address; amount: bigint },
): Promise<Hash> {
  return writeContract(client, { ...rest, abi, functionName: 'approve', args: [spender, amount] })
}
