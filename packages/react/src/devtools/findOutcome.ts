import { type ShieldedClient, waitForWrite } from '@shieldkit/viem-shielded'
import type { Hash, TransactionReceipt } from 'viem'
import { toError } from '../utils/classifyError.js'

/** What became of a write. Without a receipt, it never ran and never can. */
export type Outcome = TransactionReceipt | { status: 'expired' | 'replaced' }

/** A write that is still open after the usual three minutes is looked for this seldom. */
const slowPolling = { timeout: 0, pollingInterval: 15_000 }

/**
 * Finds out what became of a write, or gives `undefined` if it can't. It only looks: to send a write
 * again that its user has seen fail would make it run twice.
 */
export async function findOutcome(
  client: ShieldedClient,
  hash: Hash,
  signal: AbortSignal,
): Promise<Outcome | undefined> {
  for (const options of [{}, slowPolling]) {
    try {
      return await waitForWrite(client, { ...options, hash, signal, passive: true })
    } catch (error) {
      const { name } = toError(error)
      if (name === 'RequestExpiredError') return { status: 'expired' }
      if (name === 'TransactionReplacedError') return { status: 'replaced' }
      if (signal.aborted) break
    }
  }
  return undefined
}
