import { readContract } from '../../actions/contract/readContract.js'
import type { SessionClient } from '../../networks/types.js'
import { src20Abi as abi } from './abis.js'
import type { TokenRead } from './types.js'

/** The account's own balance, by a signed read. */
export function getSRC20Balance(client: SessionClient, parameters: TokenRead): Promise<bigint> {
  return readContract(client, { ...parameters, abi, functionName: 'balance' })
}
