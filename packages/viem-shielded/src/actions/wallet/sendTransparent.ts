import type { Hash, TransactionRequest } from 'viem'
import { toWalletError } from '../../errors/toSafeError.js'
import { InvalidParameterError } from '../../errors/usage.js'
import type { SessionClient, WriteOptions } from '../../networks/types.js'
import { checkOptions, type Overrides } from '../../utils/checkOptions.js'
import { enqueueWrite } from '../../utils/enqueueWrite.js'
import { sendOnce } from '../../utils/sendPlainTransaction.js'

export type TransparentTransaction = TransactionRequest & WriteOptions & Overrides

/** Queues a plain transaction. `precheck` runs when its turn comes, and may throw to stop it. */
export async function sendTransparent(
  client: SessionClient,
  parameters: TransparentTransaction,
  precheck?: () => Promise<void>,
): Promise<Hash> {
  if (/seismic|0x4a|74/.test(`${parameters.type}`) || 'encryptionPubkey' in parameters)
    throw new InvalidParameterError('This would go in the clear. Use sendShieldedTransaction.')
  checkOptions(client, parameters)
  const { onPhase, estimate: _, account: __, chain: ___, ...request } = parameters
  return enqueueWrite(client, async () => {
    await precheck?.()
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
