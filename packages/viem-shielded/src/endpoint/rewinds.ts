import { type Hash, type Hex, numberToHex } from 'viem'
import { RequestFailedError } from '../errors/node.js'
import { toNodeError } from './errors.js'
import type { Rpc } from './rpc.js'

export type BlockId = { number: bigint; hash: Hash }

/** Whether a block that was seen, or a transaction sent after it, has been taken off the chain. */
export type IsRewound = (block: BlockId, transaction?: Hash | undefined) => Promise<boolean>

export async function getHead(rpc: Rpc): Promise<BlockId> {
  const block = await rpc<{ number: Hex; hash: Hash }>('eth_getBlockByNumber', ['latest', false])
  return { number: BigInt(block.number), hash: block.hash }
}

/** Gives `undefined` for a method or a block that the node does not have. */
export function orUnsupported(error: unknown): undefined {
  const safe = toNodeError(error)
  if (!(safe instanceof RequestFailedError) || safe.code === -32603) throw safe
}

/**
 * Tells a reorganisation, a restart or a reverted snapshot from a node that is behind. Both lack a
 * block that was seen, so a missing block alone is no evidence. The evidence is another block at
 * that height, another genesis block, or a dev node's word. Call this before the chain may change.
 */
export function watchRewinds(rpc: Rpc): IsRewound {
  const getHash = (number: bigint) =>
    rpc<{ hash: Hash } | null>('eth_getBlockByNumber', [numberToHex(number), false]).then(
      (block) => block?.hash,
      orUnsupported,
    )
  let genesis = getHash(0n).catch(() => undefined)
  let kind: 'shieldkit' | 'anvil' | 'network' = 'shieldkit'

  async function askDevNode(block: BlockId, transaction: Hash | undefined): Promise<boolean> {
    if (kind === 'shieldkit') {
      const hashes = transaction ? [block.hash, transaction] : [block.hash]
      const answer = await rpc('shieldkit_isUndone', hashes).catch(orUnsupported)
      if (typeof answer === 'boolean') return answer
      kind = (await rpc('anvil_nodeInfo').catch(orUnsupported)) ? 'anvil' : 'network'
    }
    if (kind === 'network') return false
    // anvil and sanvil are a single node, which is never behind.
    return !(await (transaction
      ? rpc('eth_getTransactionByHash', [transaction])
      : getHash(block.number)))
  }

  return async (block, transaction) => {
    const [before, now, hash, isUndone] = await Promise.all([
      genesis,
      getHash(0n),
      getHash(block.number),
      askDevNode(block, transaction),
    ])
    genesis = Promise.resolve(now ?? before)
    if (hash) return isUndone || hash !== block.hash
    return isUndone || Boolean(before && now && before !== now)
  }
}
