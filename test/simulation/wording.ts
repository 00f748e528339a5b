import type { Random } from './random.js'

/** Real nodes' refusals, and words that mean something else to the client. */
const phrases = [
  'sender does not have enough funds for the selected gas payment',
  'txpool is full',
  'tx fee (2 wei) exceeds the configured cap (1 wei)',
  'API key expired',
  'block overrides are not supported',
  'insufficient funds for gas * price + value',
  'transaction underpriced',
  'nonce too low',
  'already known',
  'transaction has expired',
  'failed to decode the transaction',
  'request timed out',
]

/** A refusal whose words and code have nothing to do with its cause. */
export function inventRefusal(random: Random): { code: number; message: string } {
  return {
    code: random.pick([-32000, -32000, -32003, -32010, -32602, -32603, -39001]),
    message: random.chance(0.5) ? random.pick(phrases) : `rule ${random.integer(1, 999)} says no`,
  }
}
