import type { Hash } from 'viem'
import type {
  PlaintextRequest,
  SecurityParameters,
  SessionClient,
  WriteOptions,
} from '../../networks/types.js'
import { enqueueWrite } from '../../transactions/accountView.js'
import { checkOptions, type Overrides } from '../../wallet/checkOptions.js'

export type SendShieldedTransactionParameters = PlaintextRequest & WriteOptions & Overrides

/**
 * Sends a transaction with its calldata encrypted. It never falls back to plaintext.
 *
 * @example
 * const hash = await sendShieldedTransaction(client, { to, data })
 */
export async function sendShieldedTransaction(
  client: SessionClient,
  parameters: SendShieldedTransactionParameters,
  security: SecurityParameters = {},
): Promise<Hash> {
  checkOptions(client, parameters, security)
  return enqueueWrite(client, parameters, (write) => client.session.send(write, security))
}
