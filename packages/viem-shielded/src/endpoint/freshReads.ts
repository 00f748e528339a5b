import { type Hash, type Hex, numberToHex } from 'viem'
import { RequestFailedError } from '../errors/node.js'
import { getRetryDelay, sleep } from '../utils/sleep.js'
import { isRangeTooWide, readFailure } from './errors.js'
import { type IsRewound, watchRewinds } from './rewinds.js'
import { type RequestFn, type Rpc, toRpc } from './rpc.js'
import { sharedState } from './state.js'

/** Keeps what is read after a write at least as new as the write's receipt. */
export type FreshReads = {
  /** The newest receipt's block, if `head` is below it and the chain was not rewound. Else `head`. */
  atLeast(head: bigint): Promise<bigint>
  /** Whether a read should name its block in place of `latest`, so that a lagging node refuses it. */
  isPinned(): boolean
  /** Runs a read again while it fails for reaching a node that is behind. */
  retry<result>(read: () => Promise<result>): Promise<result>
  /** Notes the receipts that pass through a transport, and pins its reads of state. */
  wrap(request: RequestFn): RequestFn
}

/** Pinning costs a round trip, so it ends when any node that is still in use has caught up. */
const pinForMs = 60_000
const attempts = 8

/** The position of the block among each method's parameters. */
const blockPositions: Record<string, number | undefined> = {
  eth_call: 1,
  eth_getAccountInfo: 1,
  eth_getBalance: 1,
  eth_getCode: 1,
  eth_getStorageAt: 2,
  eth_getTransactionCount: 1,
}

/** Whether a node refused a request for naming a block that it has not reached. */
export function isBehind(error: unknown): boolean {
  const { code, details, rateLimited } = readFailure(error)
  if (rateLimited || isRangeTooWide(error)) return false
  const unknownBlock = /(block|header|batch).*(not|unknown|beyond|range|future)|unknown block/i
  return code !== 3 && !/revert/i.test(details) && unknownBlock.test(details)
}

/** `node` names the node, so that all of its clients share what one of them has seen. */
export function createFreshReads(node: unknown, retryDelay: number): FreshReads {
  const { receiptBlocks } = sharedState
  const isPinned = () => (receiptBlocks.get(node)?.until ?? 0) > Date.now()
  let isRewound: IsRewound | undefined

  function noteReceipt(receipt: { blockNumber?: Hex; blockHash: Hash }, rpc: Rpc): void {
    if (!receipt.blockNumber) return
    for (const [key, { until }] of receiptBlocks) if (until < Date.now()) receiptBlocks.delete(key)
    isRewound ??= watchRewinds(rpc)
    const until = Date.now() + pinForMs
    const block = { number: BigInt(receipt.blockNumber), hash: receipt.blockHash, until, isRewound }
    const seen = receiptBlocks.get(node)
    // A lower block is either an older receipt's, or the newest one of a chain that was rewound.
    if (seen && block.number < seen.number) Object.assign(seen, { until, lower: block })
    else receiptBlocks.set(node, block)
  }

  async function atLeast(head: bigint): Promise<bigint> {
    const seen = receiptBlocks.get(node)
    if (!seen || !isPinned() || head >= seen.number) return head
    if (!(await seen.isRewound(seen))) return seen.number
    if (receiptBlocks.get(node) === seen) {
      if (seen.lower) receiptBlocks.set(node, seen.lower)
      else receiptBlocks.delete(node)
    }
    return atLeast(head)
  }

  async function getBlock(rpc: Rpc): Promise<Hex | 'latest'> {
    return isPinned() ? numberToHex(await atLeast(BigInt(await rpc('eth_blockNumber')))) : 'latest'
  }

  async function retry<result>(read: () => Promise<result>): Promise<result> {
    for (let attempt = 0; ; attempt++) {
      try {
        return await read()
      } catch (error) {
        if (!isBehind(error)) throw error
        if (attempt + 1 === attempts)
          throw new RequestFailedError('the node is behind the chain. Try again shortly', -32000)
        await sleep(getRetryDelay(retryDelay / 4, attempt))
      }
    }
  }

  function wrap(request: RequestFn): RequestFn {
    const rpc = toRpc({ request })
    return async (args, options) => {
      const params = (args.params ?? []) as unknown[]
      const position = blockPositions[args.method]
      if (position && isPinned() && (params[position] ?? 'latest') === 'latest') {
        const read = async () => {
          const pinned = Object.assign([...params], { [position]: await getBlock(rpc) })
          return request({ ...args, params: pinned }, options)
        }
        // A request that may be sent only once could be a signed read.
        return options?.retryCount === 0 ? read() : retry(read)
      }
      const result = await request(args, options)
      if (/Receipt$|Sync$/.test(args.method)) noteReceipt(Object(result), rpc)
      return result
    }
  }

  return { atLeast, isPinned, retry, wrap }
}
