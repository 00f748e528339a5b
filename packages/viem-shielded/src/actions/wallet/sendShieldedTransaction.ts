import type { Hash, Hex } from 'viem'
import type { SessionClient } from '../../clients/types.js'
import { unsupported } from '../../errors/usage.js'
import type {
  PlaintextRequest,
  SealedRequest,
  SealOptions,
  SecurityParameters,
  WriteOptions,
} from '../../networks/types.js'
import { checkOptions, type Overrides } from '../../utils/checkOptions.js'
import { inTurn } from '../../utils/inTurn.js'

export type SendShieldedTransactionParameters = PlaintextRequest & WriteOptions & Overrides

/** One transaction before and after sealing. `plaintextTx` holds the secret: don't log it. */
export type TransactionViews = { plaintextTx: PlaintextRequest; shieldedTx: SealedRequest }

export type DebugWriteReturnType = TransactionViews & { txHash: Hash }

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
  return inTurn(client, () => client.session.send(parameters, security))
}

async function withViews<result>(
  { to, data = '0x' }: PlaintextRequest,
  options: SealOptions,
  run: (options: SealOptions) => Promise<result>,
): Promise<[result, TransactionViews]> {
  let shieldedTx: SealedRequest = { to, data: '0x' }
  const onSealed = (request: SealedRequest) => {
    shieldedTx = request
    options.onSealed?.(request)
  }
  const result = await run({ ...options, onSealed })
  const { nonce, gas, gasPrice, value } = shieldedTx
  return [result, { plaintextTx: { to, data, nonce, gas, gasPrice, value }, shieldedTx }]
}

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
    inTurn(client, () => client.session.sign?.(parameters, options) ?? unsupported('sealed bytes')),
  )
  return { ...views, serializedTransaction }
}
