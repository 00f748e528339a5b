import type { Hash, TransactionRequest } from 'viem'
import { InvalidParameterError } from '../../errors/usage.js'
import type { SessionClient, WriteOptions } from '../../networks/types.js'
import { enqueueWrite, getAccountView } from '../../transactions/accountView.js'
import { sendPlainTransaction } from '../../transactions/sendPlainTransaction.js'
import { checkOptions, type Overrides } from '../../wallet/checkOptions.js'

export type TransparentTransaction = TransactionRequest & WriteOptions & Overrides

const ethereumTypes = /^(legacy|eip\d+|(0x0?)?[0-4])$/

/** Queues a plain transaction. `precheck` runs when its turn comes, and may throw to stop it. */
export async function sendTransparent(
  client: SessionClient,
  parameters: TransparentTransaction,
  precheck?: () => Promise<void>,
): Promise<Hash> {
  if (!ethereumTypes.test(`${parameters.type ?? 'legacy'}`))
    throw new InvalidParameterError('This would go in the clear. Use sendShieldedTransaction.')
  checkOptions(client, parameters)
  const { session } = client
  const context = {
    wallet: client,
    view: getAccountView(client),
    prompts: session.writePrompts ?? true,
    getGasToken: async () => session.getGasToken?.(),
    async fill(...request: Parameters<typeof session.fill>) {
      await precheck?.()
      return session.fill(...request)
    },
  }
  return enqueueWrite(client, parameters, (write) => sendPlainTransaction(context, write))
}
