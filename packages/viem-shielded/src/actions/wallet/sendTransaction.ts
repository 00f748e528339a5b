import { BaseError, type Hash, type SendTransactionParameters, type TransactionRequest } from 'viem'
import { sendTransaction as sendPlainTransaction } from 'viem/actions'
import type { SessionClient } from '../../clients/types.js'
import { WrongChainError } from '../../errors/node.js'
import { toSafeError } from '../../errors/toSafeError.js'
import type { WriteOptions } from '../../networks/types.js'
import { checkOverrides, type Overrides } from '../../utils/checkOverrides.js'
import { inTurn } from '../../utils/inTurn.js'

export type TransparentTransaction = TransactionRequest & WriteOptions & Overrides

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
  checkOverrides(client, parameters)
  const { onPhase, estimate: _, account: __, ...request } = parameters
  return inTurn(client, async () => {
    try {
      onPhase?.('signing')
      const filled = await client.session.fill(parameters)
      const complete = { ...request, ...filled, chain: client.chain }
      const hash = await sendPlainTransaction(client, complete as SendTransactionParameters)
      // A wallet signs and sends in one step, so only now is it known that the user agreed.
      onPhase?.('sending')
      return hash
    } catch (error) {
      const isMismatch = (cause: unknown) => (cause as Error).name === 'ChainMismatchError'
      const wrongChain = error instanceof BaseError && error.walk(isMismatch)
      throw wrongChain ? new WrongChainError('wallet', client.chain.id) : toSafeError(error)
    }
  })
}
