import type { Account, Chain, Hash, Hex } from 'viem'
import { getCode } from 'viem/actions'
import { dwriteContract } from '../actions/contract/dwriteContract.js'
import type { WriteContractParameters } from '../actions/contract/types.js'
import type { DebugWriteReturnType } from '../actions/wallet/debugSendShieldedTransaction.js'
import { toNodeError } from '../endpoint/errors.js'
import { InvalidParameterError } from '../errors/usage.js'
import type { SecurityParameters, SessionClient } from '../networks/types.js'
import type { AnyAbi, FunctionArgs, FunctionName, Writing } from '../protocol/abi/types.js'
import { transactionType as type } from '../protocol/seismic/serializeTransaction.js'

export type ShieldedWriteContractDebugResult<
  _chain extends Chain | undefined = Chain | undefined,
  _account extends Account | undefined = Account | undefined,
> = {
  plaintextTx: DebugWriteReturnType['plaintextTx'] & { type?: Hex }
  shieldedTx: DebugWriteReturnType['shieldedTx'] & { type?: Hex }
  txHash: Hash
}

/** seismic-viem's views of a write have its type. */
export function addType(result: DebugWriteReturnType): ShieldedWriteContractDebugResult {
  const { plaintextTx, shieldedTx, txHash } = result
  return {
    plaintextTx: { ...plaintextTx, type },
    shieldedTx: { ...shieldedTx, type },
    txHash,
  }
}

/** `dwriteContract`, with seismic-viem's third argument: whether to check first for a contract. */
export async function shieldedWriteContractDebug<
  const abi extends AnyAbi,
  name extends FunctionName<abi, Writing>,
  const args extends FunctionArgs<abi, Writing, name>,
>(
  client: SessionClient,
  parameters: WriteContractParameters<abi, name, args>,
  checkContractDeployed?: boolean | undefined,
  security?: SecurityParameters | undefined,
): Promise<ShieldedWriteContractDebugResult> {
  const { address } = parameters
  const findCode = () =>
    getCode(client, { address }).catch((error) => Promise.reject(toNodeError(error)))
  if (checkContractDeployed && !(await findCode()))
    throw new InvalidParameterError(
      `There is no contract at ${address}. Check the address and the chain.`,
    )
  return addType(await dwriteContract(client, parameters, security))
}
