import type { Hash } from 'viem'
import type { SessionClient } from '../../networks/types.js'
import { sendTransparent, type TransparentTransaction } from './sendTransparent.js'

/**
 * Sends an ordinary transaction, whose calldata is public. Unlike viem's, it is queued behind the
 * account's other writes, and estimates gas as its real sender where that costs no prompt.
 *
 * @example
 * const hash = await sendTransaction(client, { to, value: parseEther('1') })
 */
export function sendTransaction(
  client: SessionClient,
  parameters: TransparentTransaction,
): Promise<Hash> {
  return sendTransparent(client, parameters)
}
