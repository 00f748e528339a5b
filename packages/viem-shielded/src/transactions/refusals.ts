import type { ShieldedError } from '../errors/base.js'
import { NodeUnreachableError, RateLimitError, RequestFailedError } from '../errors/node.js'

/**
 * What the failure of a send says of the write. A balancer may pass a send to several nodes and
 * report one answer, so only `invalid` speaks for them all.
 */
export type SendFailure =
  /** A node has these bytes. */
  | 'known'
  /** Every node refuses these bytes, whatever its state. */
  | 'invalid'
  /** A transaction has this nonce, in a block or in the pool. It may be this one. */
  | 'nonce-used'
  /** The node lacks the write's recent block: it is too old, or the node is behind. */
  | 'stale'
  | 'underpriced'
  | 'unfunded'
  /** The answer was lost, or came from something in front of the node. */
  | 'unanswered'
  | 'other'

const patterns: [SendFailure, RegExp][] = [
  ['known', /already (known|imported|in .*pool)|known transaction/i],
  ['nonce-used', /nonce (is )?too low|replacement|nonce has already/i],
  ['stale', /recent.?block|expired/i],
  ['unfunded', /insufficient (funds|balance)/i],
  ['underpriced', /underpriced|base ?fee|tip cap|gas price (is )?too low/i],
  [
    'invalid',
    /decrypt|decode|rlp|deserializ|revision|invalid (signature|sender|chain)|intrinsic gas|block gas limit|not supported|oversized/i,
  ],
  ['unanswered', /busy|time.?out|timed out|internal|upstream|unavailable|retry|try again/i],
]

export function classifySendFailure(error: Error): SendFailure {
  const { details = '' } = error as ShieldedError
  const [kind] = patterns.find(([, pattern]) => pattern.test(details)) ?? []
  if (error instanceof NodeUnreachableError || error instanceof RateLimitError)
    return kind === 'known' ? kind : 'unanswered'
  const code = error instanceof RequestFailedError && error.code
  return kind ?? (code === -32603 ? 'unanswered' : code === -32602 ? 'invalid' : 'other')
}
