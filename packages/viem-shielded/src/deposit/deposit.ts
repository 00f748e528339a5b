import type { Address, Client, Hash, Hex } from 'viem'
import { entry } from '../abi/entry.js'
import { treadContract } from '../actions/contract/treadContract.js'
import type { TwriteOptions } from '../actions/contract/types.js'
import { twriteContract } from '../actions/contract/writeContract.js'
import type { SessionClient } from '../clients/types.js'
import { InvalidParameterError } from '../errors/usage.js'
import { invalid } from '../protocol/errors.js'
import { checkBytes } from '../protocol/fields.js'
import { computeDepositDataRoot, type DepositData } from './depositData.js'

export const DEPOSIT_CONTRACT_ADDRESS = '0x00000000219ab540356cBB839Cbe05303d7705Fa'

const abi = [
  entry('payable', 'deposit', ['bytes', 'bytes', 'bytes', 'bytes', 'bytes', 'bytes32'], []),
  entry('view', 'get_deposit_root', [], ['bytes32']),
  entry('view', 'get_deposit_count', [], ['bytes']),
] as const

/** `address` defaults to the network's deposit contract. */
type AtContract = { address?: Address | undefined }

export type DepositParameters = DepositData &
  AtContract &
  TwriteOptions<typeof abi, 'deposit'> & { depositDataRoot: Hash; value: bigint }

/** The root of the tree of all deposits. */
export function getDepositRoot(
  client: Client,
  { address = DEPOSIT_CONTRACT_ADDRESS }: AtContract = {},
): Promise<Hash> {
  return treadContract(client, { abi, address, functionName: 'get_deposit_root' })
}

/** The number of deposits as the contract gives it: 8 bytes, little-endian. */
export function getDepositCount(
  client: Client,
  { address = DEPOSIT_CONTRACT_ADDRESS }: AtContract = {},
): Promise<Hex> {
  return treadContract(client, { abi, address, functionName: 'get_deposit_count' })
}

/**
 * Stakes for a validator, in a plain transaction. It checks each length, the amount, the root and
 * the contract before anything is signed.
 *
 * @example
 * const hash = await deposit(client, { ...data, depositDataRoot, value: parseEther('32') })
 */
export async function deposit(client: SessionClient, parameters: DepositParameters): Promise<Hash> {
  const {
    address = DEPOSIT_CONTRACT_ADDRESS,
    nodePubkey,
    consensusPubkey,
    withdrawalCredentials,
    nodeSignature,
    consensusSignature,
    depositDataRoot,
    ...options
  } = parameters
  const root = computeDepositDataRoot({ ...parameters, value: options.value })
  if (checkBytes('depositDataRoot', depositDataRoot, 32).toLowerCase() !== root)
    invalid('depositDataRoot', 'the root of these keys, credentials, signatures and this value')
  // An address with no code would take the stake and keep it.
  await getDepositCount(client, { address }).catch((error: Error) => {
    if (error.name !== 'ContractFunctionExecutionError') throw error
    throw new InvalidParameterError(
      'No deposit contract is at this address. Check it and the chain.',
    )
  })
  const keys = [nodePubkey, consensusPubkey, withdrawalCredentials] as const
  const args = [...keys, nodeSignature, consensusSignature, root] as const
  return twriteContract(client, { ...options, abi, address, functionName: 'deposit', args })
}
