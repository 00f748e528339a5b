import type { Address } from 'viem'
import { abiFunction } from '../../protocol/abi/abiFunction.js'

export const DEPOSIT_CONTRACT_ADDRESS = '0x00000000219ab540356cBB839Cbe05303d7705Fa'

export const abi = [
  abiFunction('payable', 'deposit', ['bytes', 'bytes', 'bytes', 'bytes', 'bytes', 'bytes32'], []),
  abiFunction('view', 'get_deposit_root', [], ['bytes32']),
  abiFunction('view', 'get_deposit_count', [], ['bytes']),
] as const

/** `address` defaults to the network's deposit contract. */
export type DepositContractParameters = { address?: Address | undefined }
