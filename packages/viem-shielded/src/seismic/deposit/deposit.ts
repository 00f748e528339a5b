import type { Address, Hash } from 'viem'
import { runCall } from '../../actions/contract/runCall.js'
import type { TwriteOptions } from '../../actions/contract/types.js'
import {
  sendTransparent,
  type TransparentTransaction,
} from '../../actions/wallet/sendTransparent.js'
import { invalid } from '../../errors/protocol.js'
import { InvalidParameterError } from '../../errors/usage.js'
import type { SessionClient } from '../../networks/types.js'
import { checkBytes } from '../../protocol/fields.js'
import { computeDepositDataRoot, type DepositData } from './computeDepositDataRoot.js'
import { abi, DEPOSIT_CONTRACT_ADDRESS, type DepositContractParameters } from './contract.js'
import { getDepositCount } from './getDepositCount.js'

export type DepositParameters = DepositData &
  DepositContractParameters &
  TwriteOptions<typeof abi, 'deposit'> & { depositDataRoot: Hash; value: bigint }

/** An address with no code would take the stake and keep it. */
async function checkContract(client: SessionClient, address: Address): Promise<void> {
  await getDepositCount(client, { address }).catch((error: Error) => {
    if (error.name !== 'ContractFunctionExecutionError') throw error
    throw new InvalidParameterError(
      'No deposit contract is at this address. Check it and the chain.',
    )
  })
}

/**
 * Stakes for a validator, in a plain transaction. It checks each length, the amount, the root and
 * the contract before anything is signed.
 *
 * @example
 * const hash = await deposit(client, { ...depositData, depositDataRoot, value: parseEther('32') })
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
  const keys = [nodePubkey, consensusPubkey, withdrawalCredentials] as const
  const args = [...keys, nodeSignature, consensusSignature, root] as const
  const call = { ...options, abi, address, functionName: 'deposit', args }
  return runCall(client, call, { kind: 'write', shielded: false }, ({ request }) =>
    sendTransparent(client, request as TransparentTransaction, () =>
      checkContract(client, address),
    ),
  )
}
