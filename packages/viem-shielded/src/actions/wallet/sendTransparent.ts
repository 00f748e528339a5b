import type { Hash, TransactionRequest } from 'viem'
import { InvalidParameterError } from '../../errors/usage.js'
import type { PlaintextRequest, SessionClient, WriteOptions } from '../../networks/types.js'
import { enqueueWrite } from '../../transactions/enqueueWrite.js'
import { getSender } from '../../transactions/getSender.js'
import { sendPlainTransaction } from '../../transactions/sendPlainTransaction.js'
import { checkOptions, type Overrides, rejectUnsupported } from '../../wallet/checkOptions.js'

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
  const { gasPayment } = parameters as PlaintextRequest
  if (gasPayment?.type !== 'auto')
    rejectUnsupported('A plain transaction', { gasPayment }, ['gasPayment'])
  const { session } = client
  const context = {
    wallet: client,
    sender: getSender(client),
    prompts: session.writePrompts ?? true,
    getGasToken: async () => session.getGasToken?.(),
    async fill(...request: Parameters<typeof session.fill>) {
      await precheck?.()
      return session.fill(...request)
    },
  }
  return enqueueWrite(client, parameters, (write) => sendPlainTransaction(context, write))
}
