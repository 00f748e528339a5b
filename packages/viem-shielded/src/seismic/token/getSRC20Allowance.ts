import type { Address } from 'viem'
import { readContract } from '../../actions/contract/readContract.js'
import type { SessionClient } from '../../networks/types.js'
import { src20Abi as abi } from './abis.js'
import type { TokenRead } from './types.js'

/** What the account lets `spender` take, by a signed read. */
export function getSRC20Allowance(
  client: SessionClient,
  { spender, ...rest }: TokenRead & { spender: Address },
): Promise<bigint> {
  return readContract(client, { ...rest, abi, functionName: 'allowance', args: [spender] })
}
