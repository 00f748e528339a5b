import { type Hex, isHex } from 'viem'
import { RateLimitError } from '../errors/node.js'

type Rule = {
  /** JSON-RPC or EIP-1193 codes. */
  codes?: number[]
  words: RegExp
  /** The next step, for a refusal that has no error class of its own. */
  remedy?: string
}

/**
 * All that the client knows of how nodes, gateways and wallets word their errors. The first rule
 * that fits names the failure. Every node has words of its own, so a kind may improve a message or
 * start a remedy, but it must never decide whether a write can run twice.
 */
const rules = {
  /** First, because a contract's reason can contain any words. */
  reverted: { codes: [3], words: /revert/i },
  userRejected: { codes: [4001], words: /user (rejected|denied)/i },
  rateLimited: {
    codes: [429],
    words: /rate.?limit|too many requests|quota|request (count|limit|rate)|compute units/i,
  },
  /** A gateway does not know the token in its URL. */
  unknownToken: { words: /authentication (failed|token missing)/ },
  /** A gateway's token is another account's. */
  otherAccount: { words: /illegal access|not registered to current user/ },
  /** The node has this transaction. */
  alreadyKnown: { words: /already (known|imported|in .*pool)|\bknown transaction/i },
  /** A transaction in a block or in the pool has the nonce. It may be the one that was sent. */
  nonceUsed: { words: /nonce (is )?too low|replacement|nonce has already/i },
  nonceTooHigh: { words: /nonce (is )?too high/i },
  /** The network key changes before the write expires. */
  keyBoundary: { words: /rotation boundary/i },
  /** A signed request is past its last block, or names a recent block that the node lacks. */
  expired: {
    words: /recent.?block|expire.*block|(transaction|\btx|call|read) (has |is )?expired/i,
  },
  unfunded: { words: /insufficient (funds|balance for)|not have enough funds/i },
  gasToken: {
    words: /gas token/i,
    remedy: 'Choose another gasPayment, or leave it out.',
  },
  poolFull: { words: /pool is full/i, remedy: 'Try again shortly.' },
  gasTooHigh: { words: /exceeds .*(gas limit|configured cap)/i, remedy: 'Lower gas or its price.' },
  gasTooLow: {
    words: /intrinsic gas too low|insufficient gas/i,
    remedy: 'Raise gas, or leave it out.',
  },
  codeTooLarge: {
    words: /initcode size/i,
    remedy: 'Make the contract smaller.',
  },
  underpriced: { words: /underpriced|base ?fee|tip cap|gas price (is )?too low/i },
  /** `eth_getLogs` asked for too many blocks or logs. */
  rangeTooWide: {
    words:
      /^(?!.*head)(?=.*(exceed|limit|max|too |more than|up to|greater)).*(range|blocks|results|logs|response)/is,
  },
  /** The request names a block that the node has not reached. */
  unknownBlock: {
    words:
      /unknown (block|header|batch)|invalid block range|out.?of.?range.*height|\b(block|header|batch)\b.*\b(not (be )?(found|exist|available|on the node)|beyond|out of range|future)/i,
  },
  /** The node could not decode or decrypt the request. */
  unreadable: { words: /decrypt|decode|rlp|deserializ|revision|invalid signature/i },
  wrongChain: { words: /chain ?id|target chain/i },
  unknownMethod: { codes: [-32601, -32004, 4200], words: /\bmethod\b/i },
  /** Something in front of the node stopped waiting for it, so the request may still take effect. */
  unanswered: {
    codes: [-32603],
    words: /server (is )?busy|time.?out|timed out|deadline exceeded|upstream|unavailable/i,
  },
} satisfies Record<string, Rule>

export type FailureKind = keyof typeof rules

/** What a transport's error says, without the request that it quotes. */
export type Failure = {
  /** It is absent for an answer that no rule knows, which is the node's refusal. */
  kind: FailureKind | undefined
  /** The JSON-RPC code. It is absent if no JSON-RPC answer came. */
  code?: number | undefined
  /** The HTTP status. */
  status?: number | undefined
  /** The wait that a rate limit asks for, in milliseconds. */
  retryAfter?: number | undefined
  data?: Hex | undefined
  details: string
  remedy?: string | undefined
  /** Whether the connection failed, or the answer was an HTTP error. */
  isUnreachable: boolean
}

/** Where a wallet puts the error of the node behind it. */
type Nested = { data?: unknown; message?: unknown; cause?: Nested; originalError?: Nested }

type Cause = {
  name?: string
  message?: string
  details?: string
  code?: unknown
  data?: Nested | null
  status?: number
  headers?: Headers
  retryAfter?: number
}

const connectionErrors =
  /^(HttpRequest|WebSocketRequest|SocketClosed|Timeout|NodeUnreachable)Error$/

/** `Retry-After` is a number of seconds, or a date. */
function readRetryAfter(header: string | null | undefined): number | undefined {
  if (!header) return undefined
  const wait = /^[\d.]+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now()
  return wait >= 0 ? wait : undefined
}

function classify({ code = 0, details }: Failure): FailureKind | undefined {
  const kinds = Object.keys(rules) as FailureKind[]
  return kinds.find((kind) => {
    const { codes, words }: Rule = rules[kind]
    return codes?.includes(code) || words.test(details)
  })
}

/** Reads whatever a transport or a wallet threw, through all the errors that wrap it. */
export function readFailure(error: unknown): Failure {
  const failure: Failure = { kind: undefined, details: '', isUnreachable: false }
  for (let next = error; next instanceof Object; next = (next as Error).cause) {
    const { name, message, details, code, data, status, headers, retryAfter }: Cause = next
    const hex = data?.data ?? data
    if (isHex(hex)) failure.data = hex
    if (typeof code === 'number' && code !== -1) failure.code ??= code
    failure.status ??= status
    failure.retryAfter ??= retryAfter ?? readRetryAfter(headers?.get?.('Retry-After'))
    failure.details ||= details || String(message).split('\n')[0] || ''
    for (const inner of [data, data?.cause, data?.originalError])
      if (typeof inner?.message === 'string' && !failure.details.includes(inner.message))
        failure.details += ` ${inner.message}`
    failure.isUnreachable ||= connectionErrors.test(`${name}`)
    if (status === 429 || next instanceof RateLimitError) failure.kind = 'rateLimited'
  }
  // Some nodes and wallets echo the request, and a URL may hold an API key.
  failure.details = failure.details.replace(/0x[0-9a-f]{65,}|\b(http|ws)s?:\/\/\S+/gi, '…')
  failure.kind ??= classify(failure)
  const rule: Rule | undefined = failure.kind && rules[failure.kind]
  return { ...failure, remedy: rule?.remedy }
}

/** The first block of the next network key, from a refusal of the kind `keyBoundary`. */
export function readKeyBoundary(details: string): bigint | undefined {
  const [, block] = /boundary at block (\d+)/i.exec(details) ?? []
  return block ? BigInt(block) : undefined
}

/** Whether an error is of one of these kinds. */
export function isFailure(error: unknown, ...kinds: FailureKind[]): boolean {
  return kinds.includes(readFailure(error).kind as FailureKind)
}
