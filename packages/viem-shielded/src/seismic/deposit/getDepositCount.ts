import type { Client, Hex } from 'viem'
import { treadContract } from '../../actions/contract/treadContract.js'
import { abi, DEPOSIT_CONTRACT_ADDRESS, type DepositContractParameters } from './contract.js'

/** The number of deposits as the contract gives it: 8 bytes, little-endian. */
export function getDepositCount(
  client: Client,
  { address = DEPOSIT_CONTRACT_ADDRESS }: DepositContractParameters = {},
): Promise<Hex> {
  return treadContract(client, { abi, address, functionName: 'get_deposit_count' })
}
