import {
  type ContractFunctionExecutionError,
  type Hash,
  RawContractError,
  TransactionNotFoundError,
  TransactionReceiptNotFoundError,
} from 'viem'
import { getTransaction, getTransactionReceipt } from 'viem/actions'
import { toNodeError } from '../../endpoint/errors.js'
import { RequestFailedError } from '../../errors/node.js'
import type { SessionClient } from '../../networks/types.js'
import { checkAbi } from '../../protocol/abi/codec.js'
import { getSelector } from '../../protocol/abi/shieldedTypes.js'
import type { AnyAbi } from '../../protocol/abi/types.js'
import { callAsAccount } from '../wallet/callAsAccount.js'
import { decryptTransaction } from '../wallet/decryptTransaction.js'
import { contractError, contractRevertError, revertError } from './revert.js'

export type GetRevertReasonParameters = { hash: Hash; abi?: AnyAbi | undefined }

/**
 * Finds why one of the account's mined writes reverted, by replaying it as a signed read. That
 * costs one signature. It gives `undefined` for a write that succeeded, and an error with no
 * reason if the replay does not fail.
 *
 * @example
 * const error = await getRevertReason(client, { hash, abi })
 */
export async function getRevertReason(
  client: SessionClient,
  { hash, abi: given = [] }: GetRevertReasonParameters,
): Promise<ContractFunctionExecutionError | undefined> {
  const abi = checkAbi(given)
  const [receipt, { to, value, gas }, data] = await Promise.all([
    getTransactionReceipt(client, { hash }),
    getTransaction(client, { hash }),
    decryptTransaction(client, { hash }),
  ]).catch((error) => {
    const isMissing =
      error instanceof TransactionNotFoundError || error instanceof TransactionReceiptNotFoundError
    throw isMissing ? error : toNodeError(error)
  })
  if (receipt.status === 'success') return undefined
  const item = abi
    .filter((entry) => entry.type === 'function')
    .find((entry) => data.startsWith(getSelector(entry))) ?? { name: to ? 'call' : 'constructor' }
  const call = { abi, item, address: to ?? undefined, sender: client.account.address }
  // No read runs in the middle of a block. Its end shows what an earlier transaction changed.
  const blockNumber = receipt.blockNumber - (receipt.transactionIndex === 0 ? 1n : 0n)
  try {
    if (to) await callAsAccount(client, { to, data, value, gas, blockNumber }, {})
    return contractRevertError(revertError(), call)
  } catch (error) {
    if (error instanceof RawContractError) return contractRevertError(error, call)
    // Running out of gas, or into an invalid opcode, is a refusal with no revert data.
    if (error instanceof RequestFailedError) return contractError(error, call)
    throw error
  }
}
