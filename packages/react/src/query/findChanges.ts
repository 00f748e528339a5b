import type { Endpoint } from '@shieldkit/viem-shielded'
import { type Hash, numberToHex, type RpcBlock, type RpcLog } from 'viem'
import { max } from '../utils/max.js'
import type { Head } from './createBlockWatcher.js'

/** A transaction to a contract, or one in which the contract logged an event. */
export type Change = { address: string | null; blockNumber: bigint; hash: Hash | null }

export type GetBlock = (number: bigint) => Promise<RpcBlock<'latest', true> | null>

/** Each block is one request, so a poll reads this many at most and leaves the rest to later polls. */
const blocksPerPoll = 4n
/** The transactions of blocks that fall this far behind are never read. Their logs still are. */
const maxBacklog = 64n
/** A node that is behind leaves out the newest logs and does not say so, so they are asked again. */
const logOverlap = 16n

/** Searches the blocks after `searchedTo` for changes, and says how far it got. */
export async function findChanges(
  { rpc, getBlock, head }: { rpc: Endpoint['rpc']; getBlock: GetBlock; head: Head },
  addresses: readonly string[],
  searchedTo: bigint,
): Promise<{ changes: Change[]; searchedTo: bigint }> {
  const changes: Change[] = []
  const start = max(searchedTo, head.number - maxBacklog)
  let end = start
  while (end < head.number && end < start + blocksPerPoll) {
    const blockNumber = end + 1n
    if (blockNumber < head.number || !head.isEmpty) {
      const block = await getBlock(blockNumber)
      if (!block) break
      for (const { to, hash } of block.transactions)
        changes.push({ address: to, blockNumber, hash })
    }
    end = blockNumber
  }

  const wereAllEmpty = start === searchedTo && end === head.number && changes.length === 0
  if (!wereAllEmpty) {
    const fromBlock = numberToHex(max(searchedTo - logOverlap, 0n))
    const logs = await rpc<RpcLog[]>('eth_getLogs', [
      { address: addresses, fromBlock, toBlock: 'latest' },
    ])
    for (const { address, blockNumber, transactionHash: hash } of logs)
      changes.push({ address, blockNumber: BigInt(blockNumber ?? 0), hash })
  }
  return { changes, searchedTo: end }
}
