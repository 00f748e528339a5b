import type { TransactionReceipt, WaitForTransactionReceiptParameters } from 'viem'
import { waitForTransactionReceipt as viemWait } from 'viem/actions'
import type { SessionClient } from '../../networks/types.js'
import { getAccountView } from '../../transactions/accountView.js'
import { waitForWrite } from '../../transactions/waitForWrite.js'

/**
 * viem's action, which for the client's own writes also sends a dropped one again, and throws once
 * it has expired or been replaced. With `onReplaced`, it is viem's own.
 *
 * @example
 * const receipt = await waitForTransactionReceipt(client, { hash })
 */
export async function waitForTransactionReceipt(
  client: SessionClient,
  parameters: WaitForTransactionReceiptParameters,
): Promise<TransactionReceipt> {
  const { confirmations = 1, onReplaced } = parameters
  const isOwn = getAccountView(client).sender.find(parameters.hash)
  if (onReplaced || !isOwn) return viemWait(client, parameters)
  const receipt = await waitForWrite(client, { ...parameters, maxFailures: 6 })
  if (confirmations <= 1) return receipt
  return viemWait(client, { ...parameters, hash: receipt.transactionHash })
}
