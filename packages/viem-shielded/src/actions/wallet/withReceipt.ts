import type { Hash, TransactionReceipt } from 'viem'
import type { SessionClient } from '../../networks/types.js'
import { waitForWrite } from '../../transactions/waitForWrite.js'
import { rejectUnsupported } from '../../wallet/checkOptions.js'

/** viem's `…Sync` form of a write. Its own would skip the queue and the encryption. */
export function withReceipt<parameters extends [object, ...unknown[]]>(
  write: (client: SessionClient, ...rest: parameters) => Promise<Hash>,
): (client: SessionClient, ...rest: parameters) => Promise<TransactionReceipt> {
  return async (client, ...rest) => {
    rejectUnsupported('This write', rest[0], ['throwOnReceiptRevert'])
    const hash = await write(client, ...rest)
    return waitForWrite(client, { hash, maxFailures: 6 })
  }
}
