import { ShieldedError, type ShieldedWalletClient } from '@shieldkit/viem-shielded'
import { type Hash, type TransactionReceipt, WaitForTransactionReceiptTimeoutError } from 'viem'
import { isUnreachable } from '../utils/classifyError.js'

/** As long as viem waits. */
const patienceMs = 180_000

/**
 * Waits for a sent write, through failures of the node. viem gives up at the first, and a write
 * that is shown as failed gets sent twice.
 */
export async function waitForReceipt(
  client: ShieldedWalletClient,
  hash: Hash,
): Promise<{ receipt: TransactionReceipt; isReplaced: boolean }> {
  const deadline = Date.now() + patienceMs
  let isReplaced = false
  for (let timeout = patienceMs; timeout > 0; timeout = deadline - Date.now()) {
    try {
      const receipt = await client.waitForTransactionReceipt({
        hash,
        timeout,
        onReplaced({ reason }) {
          isReplaced = reason !== 'repriced'
        },
      })
      return { receipt, isReplaced }
    } catch (error) {
      // Waiting would not bring back a revoked viewing key.
      if (error instanceof ShieldedError && !isUnreachable(error)) throw error
    }
    await new Promise((resolve) => setTimeout(resolve, client.pollingInterval))
  }
  throw new WaitForTransactionReceiptTimeoutError({ hash })
}
