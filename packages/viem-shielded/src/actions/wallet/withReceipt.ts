import { type Hash, type TransactionReceipt, WaitForTransactionReceiptTimeoutError } from 'viem'
import { waitForTransactionReceipt } from 'viem/actions'
import { NodeUnreachableError } from '../../errors/node.js'
import type { SessionClient } from '../../networks/types.js'
import { rejectUnsupported } from '../../utils/checkOptions.js'

/** viem's `…Sync` form of a write. Its own would skip the queue and the encryption. */
export function withReceipt<parameters extends [object, ...unknown[]]>(
  write: (client: SessionClient, ...rest: parameters) => Promise<Hash>,
): (client: SessionClient, ...rest: parameters) => Promise<TransactionReceipt> {
  return async (client, ...rest) => {
    rejectUnsupported('This write', rest[0], ['throwOnReceiptRevert'])
    const hash = await write(client, ...rest)
    return waitForTransactionReceipt(client, { hash }).catch((error) => {
      // A transport's error would quote the URL, and leave the caller without the hash.
      const isLate = error instanceof WaitForTransactionReceiptTimeoutError
      throw isLate ? error : new NodeUnreachableError(undefined, hash)
    })
  }
}
