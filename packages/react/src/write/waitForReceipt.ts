import { ShieldedError } from '@shieldkit/viem-shielded'
import type { SessionClient } from '@shieldkit/viem-shielded/internal'
import { type Hash, type TransactionReceipt, WaitForTransactionReceiptTimeoutError } from 'viem'
import { waitForTransactionReceipt } from 'viem/actions'
import { isUnreachable } from '../utils/classifyError.js'

/** The same as viem's default. */
const receiptTimeoutMs = 180_000

/**
 * Waits for a sent write, and keeps waiting when a request fails. viem gives up at the first failure,
 * and a user who sees a write as failed sends it a second time.
 */
export async function waitForReceipt(
  client: SessionClient,
  hash: Hash,
): Promise<{ receipt: TransactionReceipt; isReplaced: boolean }> {
  const deadline = Date.now() + receiptTimeoutMs
  let isReplaced = false
  for (let timeout = receiptTimeoutMs; timeout > 0; timeout = deadline - Date.now()) {
    try {
      const receipt = await waitForTransactionReceipt(client, {
        hash,
        timeout,
        onReplaced({ reason }) {
          isReplaced = reason !== 'repriced'
        },
      })
      return { receipt, isReplaced }
    } catch (error) {
      // Our other errors, such as a revoked viewing key, do not go away with time.
      if (error instanceof ShieldedError && !isUnreachable(error)) throw error
    }
    await new Promise((resolve) => setTimeout(resolve, client.pollingInterval))
  }
  throw new WaitForTransactionReceiptTimeoutError({ hash })
}
