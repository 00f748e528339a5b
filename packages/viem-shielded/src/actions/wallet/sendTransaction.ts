import {
  type Client,
  type Hash,
  type Hex,
  keccak256,
  type SendTransactionParameters,
  type TransactionRequest,
} from 'viem'
import { sendTransaction as sendPlainTransaction } from 'viem/actions'
import type { SessionClient } from '../../clients/types.js'
import { toNodeError, toWalletError } from '../../errors/toSafeError.js'
import { InvalidParameterError } from '../../errors/usage.js'
import type { WriteOptions } from '../../networks/types.js'
import { toAsk } from '../../utils/ask.js'
import { checkOptions, type Overrides } from '../../utils/checkOptions.js'
import { findSent } from '../../utils/findSent.js'
import { inTurn } from '../../utils/inTurn.js'

export type TransparentTransaction = TransactionRequest & WriteOptions & Overrides

/** Signs and sends a filled transaction, with one prompt at most. */
export async function sendOnce(client: Client, transaction: TransactionRequest): Promise<Hash> {
  const { account, chain, uid } = client
  const ask = toAsk(client)
  let sending: Promise<Hash> | undefined

  async function send(method: string, params: [Hex]): Promise<Hash> {
    try {
      return await ask(method, params, true)
    } catch (error) {
      if (method !== 'eth_sendRawTransaction') throw error
      const refusal = toNodeError(error)
      return (await findSent(ask, keccak256(params[0]), refusal)) ?? Promise.reject(refusal)
    }
  }

  // After some refusals viem would ask the wallet again, by another method.
  function request({ method, params }: { method: string; params: [Hex] }): Promise<unknown> {
    if (!method.includes('_send')) return ask(method, params)
    sending ??= send(method, params)
    return sending
  }
  const once = { account, chain, uid, request } as Client
  return sendPlainTransaction(once, transaction as SendTransactionParameters)
}

/**
 * Sends an ordinary transaction, whose calldata is public. Unlike viem's, it waits its turn among
 * the account's writes, and estimates gas as its real sender where that costs no prompt.
 *
 * @example
 * const hash = await sendTransaction(client, { to, value: parseEther('1') })
 */
export async function sendTransaction(
  client: SessionClient,
  parameters: TransparentTransaction,
): Promise<Hash> {
  if (/seismic|0x4a|74/.test(`${parameters.type}`) || 'encryptionPubkey' in parameters)
    throw new InvalidParameterError('This would go in the clear. Use sendShieldedTransaction.')
  checkOptions(client, parameters)
  const { onPhase, estimate: _, account: __, chain: ___, ...request } = parameters
  return inTurn(client, async () => {
    try {
      onPhase?.('signing')
      const filled = await client.session.fill(parameters)
      const hash = await sendOnce(client, { ...request, ...filled } as TransactionRequest)
      // A wallet signs and sends in one step, so only now is it known that the user agreed.
      onPhase?.('sending')
      return hash
    } catch (error) {
      throw toWalletError(error, client.chain.id)
    }
  })
}
