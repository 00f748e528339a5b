import type { Client, Hash } from 'viem'
import { treadContract } from '../../actions/contract/treadContract.js'
import { abi, DEPOSIT_CONTRACT_ADDRESS, type DepositContractParameters } from './contract.js'

/** The root of the tree of all deposits. */
export function getDepositRoot(
  client: Client,
  { address = DEPOSIT_CONTRACT_ADDRESS }: DepositContractParameters = {},
): Promise<Hash> {
  return treadContract(client, { abi, address, functionName: 'get_deposit_root' })
}
