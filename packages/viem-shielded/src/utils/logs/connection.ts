import { type Client, type Hash, type Hex, numberToHex } from 'viem'
import { RequestFailedError } from '../../errors/node.js'
import { toNodeError } from '../../errors/toSafeError.js'
import { type Rpc, toRpc } from '../rpc.js'

export type Head = { number: number; hash: Hash; parentHash?: Hash }

/** Requests for logs and blocks, to an endpoint whose nodes may each be at another block. */
export type LogConnection = {
  rpc: Rpc
  /** Asks for something that exists on the chain of `head`, until a node that has it answers. */
  requestKnown<result>(method: string, params: unknown[], head?: Head): Promise<result>
  getBlock(block: number | string, head?: Head): Promise<Head>
  /** The head, with care that it is not an old one. */
  getStart(): Promise<Head>
  /** Runs `read` at the head, which should have reached `wanted`, and again if that is rewound. */
  withHead<result>(wanted: number, read: (head: Head) => Promise<result>): Promise<result>
  isRewound(block: Head): Promise<boolean>
}

/** How a node refuses a block that it has not reached. */
export const isBehind = (error: unknown): boolean =>
  /(header|block).* not found|unknown block|beyond|invalid block range|not reached/i.test(
    `${(error as RequestFailedError).details}`,
  )

export function connectToLogs(client: Client): LogConnection {
  // Not the public client's, because on TEN each account sees other logs.
  const rpc: Rpc = (method, params) =>
    toRpc(client)<never>(method, params).catch((error) => Promise.reject(toNodeError(error)))
  const isRewound = ({ hash }: Head) =>
    rpc<boolean>('shieldkit_isUndone', [hash]).catch(() => false)

  async function requestKnown<result>(method: string, params: unknown[], head?: Head) {
    for (let attempt = 0; attempt < 12; attempt++) {
      const result = await rpc<result | null>(method, params).catch((error) =>
        isBehind(error) ? null : Promise.reject(error),
      )
      if (result !== null) return result
      if (head && attempt === 1 && (await isRewound(head))) break
      await new Promise((resolve) => setTimeout(resolve, 10 * attempt ** 2))
    }
    throw new RequestFailedError('The node has not reached the block. Try again.')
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
    return one.number > other.number ? one : other
  }

  async function withHead<result>(wanted: number, read: (head: Head) => Promise<result>) {
    const start = await getStart()
    // A block that the caller names is most likely one that another node has shown to it.
    const isAhead = wanted > start.number && wanted < start.number + 128
    const head = isAhead ? await getBlock(wanted).catch(() => start) : start
    return read(head).catch(async (error): Promise<result> => {
      if (isBehind(error) && (await isRewound(head))) return withHead(wanted, read)
      throw error
    })
  }

  return { rpc, requestKnown, getBlock, getStart, withHead, isRewound }
}
