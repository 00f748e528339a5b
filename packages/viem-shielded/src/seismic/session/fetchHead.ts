import type { Hash, Hex } from 'viem'
import { toNodeError } from '../../endpoint/errors.js'
import type { FullEndpoint } from '../../endpoint/getEndpoint.js'
import type { BlockId } from '../../endpoint/rewinds.js'
import type { Rpc } from '../../endpoint/rpc.js'
import { RequestFailedError } from '../../errors/node.js'

export type Head = BlockId & {
  gasLimit: bigint
  /** The most that the next block's base fee can be. */
  baseFee: bigint
  /** The node that gave this block. It gets a signed request once, with no retry or fallback. */
  sendOnce: Rpc
}

type RpcHead = { hash: Hash; number: Hex; gasLimit: Hex; gasUsed?: Hex; baseFeePerGas?: Hex }

/** Runs a request on each node of a fallback transport, until one gives a good result. */
export async function tryEach<result>(
  members: Rpc[],
  request: (member: Rpc) => Promise<result>,
  isFinal: (error: unknown) => boolean = () => false,
): Promise<result> {
  let failure: unknown
  for (const member of members) {
    try {
      return await request(member)
    } catch (error) {
      if (isFinal(error)) throw error
      failure ??= error
    }
  }
  throw failure
}

/** The latest block, from the first node that answers. It is no older than the last receipt. */
export function fetchHead(endpoint: FullEndpoint): Promise<Head> {
  const { members, backoff, freshReads, rewinds, rpc } = endpoint
  const ask = async (member: Rpc) =>
    [member, await member<RpcHead>('eth_getBlockByNumber', ['latest', false])] as const

  return freshReads.retry(async () => {
    const [member, block] = await backoff(() => tryEach(members, ask)).catch((error) =>
      Promise.reject(toNodeError(error)),
    )
    const number = BigInt(block.number)
    rewinds.noteBlock(rpc, number)
    if ((await freshReads.atLeast(number)) > number) throw new RequestFailedError('unknown block')
    const [gasLimit, baseFee] = [BigInt(block.gasLimit), BigInt(block.baseFeePerGas ?? 0)]
    // EIP-1559 raises the base fee by up to an eighth after a block that is over half full.
    const isBusy = BigInt(block.gasUsed ?? 0) * 2n > gasLimit
    return {
      number,
      hash: block.hash,
      gasLimit,
      baseFee: isBusy ? (baseFee * 9n) / 8n : baseFee,
      sendOnce: (method, params) => backoff(() => member(method, params), 0),
    }
  })
}
