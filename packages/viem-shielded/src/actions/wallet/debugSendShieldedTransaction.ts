import type { Hash } from 'viem'
import type { SecurityParameters, SessionClient } from '../../networks/types.js'
import {
  type SendShieldedTransactionParameters,
  sendShieldedTransaction,
} from './sendShieldedTransaction.js'
import { type TransactionViews, withViews } from './withViews.js'

export type DebugWriteReturnType = TransactionViews & { txHash: Hash }

/**
 * Sends a shielded transaction, and also returns it before and after sealing.
 *
 * @example
 * const { plaintextTx, shieldedTx, txHash } = await debugSendShieldedTransaction(client, { to, data })
 */
export async function debugSendShieldedTransaction(
  client: SessionClient,
  parameters: SendShieldedTransactionParameters,
  security: SecurityParameters = {},
): Promise<DebugWriteReturnType> {
  const [txHash, views] = await withViews(parameters, security, (options) =>
    sendShieldedTransaction(client, parameters, options),
  )
  return { ...views, txHash }
}
