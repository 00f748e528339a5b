import { type Hash, type Hex, numberToHex } from 'viem'
import { RequestFailedError } from '../errors/node.js'
import { getRetryDelay, sleep } from '../utils/sleep.js'
import { isFailure, readFailure } from './failures.js'
import type { BlockId, Rewinds } from './rewinds.js'
import type { Rpc } from './rpc.js'
import { type RequestFn, toRpc } from './rpc.js'

/** Keeps what is read after a write at least as new as the write's receipt. */
export type FreshReads = {
  /** The newest receipt's block, if `head` is below it and the chain was not rewound. Else `head`. */
  atLeast(head: bigint): Promise<bigint>
  /** Whether a read should name its block in place of `latest`, so that a lagging node refuses it. */
  needsBlockNumber(): boolean
  /** Runs a read again while it fails for reaching a node that is behind. */
  retry<result>(read: () => Promise<result>): Promise<result>
  /** Notes the heads and receipts that pass through a transport, and numbers its reads of state. */
  wrap(request: RequestFn): RequestFn
}

/** `lower` is the block of a later receipt, which takes over if this block is rewound. */
type ReceiptBlock = BlockId & { until: number; rpc: Rpc; lower?: ReceiptBlock }

/** The newest block with a receipt that any client of a node has seen lately. */
export type LastReceipt = { block?: ReceiptBlock | undefined }

/** The fields of a block or a receipt that place it on the chain. */
type Mined = { number?: Hex; blockNumber?: Hex; blockHash: Hash } | null | undefined

/** Naming a block costs a round trip, so it ends when any node that is still in use has caught up. */
const lagMs = 60_000
const attempts = 12

/** The position of the block among each method's parameters. */
const blockPositions: Record<string, number | undefined> = {
  eth_call: 1,
  eth_getAccountInfo: 1,
  eth_getBalance: 1,
  eth_getCode: 1,
  eth_getStorageAt: 2,
  eth_getTransactionCount: 1,
}

export function createFreshReads(
  last: LastReceipt,
  rewinds: Rewinds,
  retryDelay: number,
): FreshReads {
  const needsBlockNumber = () => (last.block?.until ?? 0) > Date.now()

  function noteReceipt(number: bigint, hash: Hash, rpc: Rpc): void {
    rewinds.noteBlock(rpc, number)
    const until = Date.now() + lagMs
    const block = { number, hash, until, rpc }
    // A lower block is either an older receipt's, or the newest one of a chain that was rewound.
    if (last.block && needsBlockNumber() && number < last.block.number)
      Object.assign(last.block, { until, lower: block })
    else last.block = block
  }

  async function atLeast(head: bigint): Promise<bigint> {
    const seen = last.block
    if (!seen || !needsBlockNumber() || head >= seen.number) return head
    if (!(await rewinds.isRewound(seen.rpc, seen))) return seen.number
    if (last.block === seen) last.block = seen.lower
    return atLeast(head)
  }

  async function getBlock(rpc: Rpc): Promise<Hex | 'latest'> {
    if (!needsBlockNumber()) return 'latest'
    return numberToHex(await atLeast(BigInt(await rpc('eth_blockNumber'))))
  }

  async function retry<result>(read: () => Promise<result>): Promise<result> {
    for (let attempt = 0; ; attempt++) {
      try {
        return await read()
      } catch (error) {
        if (!isFailure(error, 'unknownBlock')) throw error
        if (attempt + 1 === attempts) {
          const reason = `the node is behind the chain (${readFailure(error).details})`
          throw new RequestFailedError(`${reason}. Try again shortly`, -32000)
        }
        await sleep(getRetryDelay(retryDelay / 4, Math.min(attempt, 4)))
      }
    }
  }

  function wrap(request: RequestFn): RequestFn {
    const rpc = toRpc({ request })
    return async (args, options) => {
      const params = (args.params ?? []) as unknown[]
      const position = blockPositions[args.method]
      if (position && needsBlockNumber() && (params[position] ?? 'latest') === 'latest') {
        const read = async () => {
          const numbered = Object.assign([...params], { [position]: await getBlock(rpc) })
          return request({ ...args, params: numbered }, options)
        }
        // A request that may be sent only once could be a signed read.
        return options?.retryCount === 0 ? read() : retry(read)
      }
      const result = (await request(args, options)) as Mined
      if (result?.blockNumber && /Receipt$|Sync$/.test(args.method))
        noteReceipt(BigInt(result.blockNumber), result.blockHash, rpc)
      else if (result?.number && params[0] === 'latest')
        rewinds.noteBlock(rpc, BigInt(result.number))
      return result
    }
  }

  return { atLeast, needsBlockNumber, retry, wrap }
}
