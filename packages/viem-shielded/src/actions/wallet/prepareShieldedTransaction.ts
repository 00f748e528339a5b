import type { Hex } from 'viem'
import { unsupported } from '../../errors/usage.js'
import type { SecurityParameters, SessionClient } from '../../networks/types.js'
import { enqueueWrite } from '../../transactions/accountView.js'
import { checkOptions } from '../../wallet/checkOptions.js'
import type { SendShieldedTransactionParameters } from './sendShieldedTransaction.js'
import { type TransactionViews, withViews } from './withViews.js'

/**
 * Seals and signs a transaction without sending it. Its nonce is not reserved.
 *
 * @example
 * const { serializedTransaction } = await prepareShieldedTransaction(client, { to, data })
 * await client.sendRawTransaction({ serializedTransaction })
 */
export async function prepareShieldedTransaction(
  client: SessionClient,
  parameters: SendShieldedTransactionParameters,
  security: SecurityParameters = {},
): Promise<TransactionViews & { serializedTransaction: Hex }> {
  checkOptions(client, parameters, security)
  const [serializedTransaction, views] = await withViews(parameters, security, (options) =>
    enqueueWrite(
      client,
      parameters,
      (write) => client.session.sign?.(write, options) ?? unsupported('sealed bytes'),
    ),
  )
  return { ...views, serializedTransaction }
}
