import { type Client, type Hash, type Hex, numberToHex } from 'viem'
import { isFailure } from '../endpoint/failures.js'
import { getFullEndpoint } from '../endpoint/getEndpoint.js'
import type { Rpc } from '../endpoint/rpc.js'
import { toSafeRpc } from '../endpoint/rpc.js'
import { RequestFailedError } from '../errors/node.js'
import { sleep } from '../utils/sleep.js'
import type { LogQuery, MinedLog } from './filter.js'
import { applyQuery } from './filter.js'

export type Head = { number: number; hash: Hash; parentHash?: Hash }

/** Requests for logs and blocks, to an endpoint whose nodes may each be at another block. */
export type LogConnection = {
  rpc: Rpc
  /** Asks for something that exists on the chain of `head`, until a node that has it answers. */
  requestKnown<result>(method: string, params: unknown[], head?: Head): Promise<result>
  /** One `eth_getLogs`, with only the logs that the query asked for. */
  getLogs(query: LogQuery, head?: Head): Promise<MinedLog[]>
  getBlock(block: number | string, head?: Head): Promise<Head>
  /** The higher of two answers for the head, and at least the block of the last receipt. */
  getStart(): Promise<Head>
  /** Runs `read` at the head, which should have reached `wanted`, and again if that is rewound. */
  withHead<result>(wanted: number, read: (head: Head) => Promise<result>): Promise<result>
  isRewound(block: Head): Promise<boolean>
}

/** Every node is taken to have the blocks that are this far below the head. */
export const maxLag = 128

/** With the pauses between them, they take five seconds. */
const attempts = 12

export function connectToLogs(client: Client): LogConnection {
  const endpoint = getFullEndpoint(client)
  // A wallet client asks for itself, because on TEN each account sees other logs.
  const rpc = 'session' in client ? toSafeRpc(client) : endpoint.rpc
  const isRewound = ({ number, hash }: Head) =>
    endpoint.rewinds.isRewound(rpc, { number: BigInt(number), hash })

  async function requestKnown<result>(method: string, params: unknown[], head?: Head) {
    for (let attempt = 0; attempt < attempts; attempt++) {
      const result = await rpc<result | null>(method, params).catch((error) =>
        isFailure(error, 'unknownBlock') ? null : Promise.reject(error),
      )
      if (result !== null) return result
      if (head && attempt === 1 && (await isRewound(head))) break
      await sleep(10 * attempt ** 2)
    }
    throw new RequestFailedError('the block is not on the node yet. Try again shortly', -32000)
  }

  async function getLogs(query: LogQuery, head?: Head): Promise<MinedLog[]> {
    return applyQuery(await requestKnown<MinedLog[]>('eth_getLogs', [query], head), query)
  }

  async function getBlock(block: number | string, head?: Head): Promise<Head> {
    if (block === head?.number) return head
    const params = [typeof block === 'number' ? numberToHex(block) : block, false]
    type Block = { number: Hex; hash: Hash; parentHash: Hash }
    const found = await requestKnown<Block>('eth_getBlockByNumber', params, head)
    return { number: Number(found.number), hash: found.hash, parentHash: found.parentHash }
  }

  async function getStart(): Promise<Head> {
    const [one, other] = await Promise.all([getBlock('latest'), getBlock('latest')])
    const head = one.number > other.number ? one : other
    return getBlock(Number(await endpoint.freshReads.atLeast(BigInt(head.number))), head)
  }

  async function withHead<result>(wanted: number, read: (head: Head) => Promise<result>) {
    const start = await getStart()
    // A block that the caller names is most likely one that another node has shown to it.
    const isAhead = wanted > start.number && wanted < start.number + maxLag
    const orStart = (error: unknown) =>
      isFailure(error, 'unknownBlock') ? start : Promise.reject(error)
    const head = isAhead ? await getBlock(wanted).catch(orStart) : start
    return read(head).catch(async (error): Promise<result> => {
      if (isFailure(error, 'unknownBlock') && (await isRewound(head))) return withHead(wanted, read)
      throw error
    })
  }

  return { rpc, requestKnown, getLogs, getBlock, getStart, withHead, isRewound }
}
