import { getEndpoint } from '@shieldkit/viem-shielded'
import {
  type Client,
  type Hash,
  type Hex,
  keccak256,
  numberToHex,
  type RpcBlock,
  type RpcLog,
  withRetry,
} from 'viem'
import { memoize } from '../utils/memoize.js'
import type { BlockWatcher } from './createBlockWatcher.js'
import type { Head } from './createChainTracker.js'

/** A transaction to a contract, or one in which the contract logged an event. */
export type Change = { address: string | undefined; hash: Hash | null }

/**
 * Searches the blocks after one for changes, and says how far it got. It gives `undefined` if they
 * can't be searched, and never passes over a block.
 */
export type FindChanges = (
  after: bigint,
) => Promise<{ changes: Change[]; searchedTo: bigint } | undefined>

/** Each block with a transaction is a request, so a poll leaves any more to the next one. */
const blocksPerPoll = 16
/** A signed read may be 100 blocks old by the time that its prompt is answered. */
const maxBacklog = 128

/** Whether a block's bloom filter allows for a log of this address. */
function mayHaveLog(bloom: Hex | null | undefined, address: string): boolean {
  if (!bloom) return true
  const [bits, hash] = [BigInt(bloom), BigInt(keccak256(address as Hex))]
  return [240n, 224n, 208n].every((shift) => (bits >> ((hash >> shift) & 2047n)) & 1n)
}

/** A search up to `head` for the changes of these contracts. Its callers share its requests. */
export function createChangeFinder(
  client: Client,
  blocks: BlockWatcher,
  head: Head,
  addresses: readonly (string | undefined)[],
): FindChanges {
  const { rpc } = getEndpoint(client)
  const contracts = [...new Set(addresses.flatMap((address) => address ?? []))]

  /** A node that is behind lacks the block, and the next request may reach another. */
  const request = <result>(method: string, params: unknown[]) =>
    withRetry(
      async () => (await rpc<result | null>(method, params)) ?? Promise.reject(new Error(method)),
      {
        retryCount: head.isLagging ? 4 : 0,
        delay: 50,
        shouldRetry: ({ error }) => error.name !== 'RateLimitError',
      },
    )

  const readBlock = memoize(async (number: bigint): Promise<Change[]> => {
    const block = await request<RpcBlock<'latest', true>>('eth_getBlockByNumber', [
      numberToHex(number),
      true,
    ])
    const address = contracts.filter((each) => mayHaveLog(block.logsBloom, each))
    // By hash, because a node that is behind cuts a range short and does not say so.
    const filter = { address, blockHash: block.hash }
    const logs = address.length > 0 ? await request<RpcLog[]>('eth_getLogs', [filter]) : []
    return [
      ...block.transactions.map(({ to, hash }) => ({ address: to?.toLowerCase(), hash })),
      ...logs.map((log) => ({ address: log.address.toLowerCase(), hash: log.transactionHash })),
    ]
  })

  return memoize(async (after: bigint) => {
    const used = await blocks.listUsedBlocks(after, head)
    if (!used || used.length > maxBacklog) return undefined
    const results = await Promise.allSettled(used.slice(0, blocksPerPoll).map(readBlock))
    const firstUnread = used.find((_, index) => results[index]?.status !== 'fulfilled')
    return {
      changes: results.flatMap((result) => (result.status === 'fulfilled' ? result.value : [])),
      searchedTo: firstUnread === undefined ? head.number : firstUnread - 1n,
    }
  })
}
