import { type Hash, type Hex, numberToHex } from 'viem'
import { orUnsupported } from './errors.js'
import type { Rpc } from './rpc.js'

/** A block, by its number and hash. */
export type BlockId = { number: bigint; hash: Hash }

/** Whether a block that was seen, or a transaction that a node took after it, has left the chain. */
export type IsRewound = (block: BlockId, transaction?: Hash | undefined) => Promise<boolean>

/** What a node has shown of its chain. Each method asks through its caller's own `rpc`. */
export type Rewinds = {
  /** Is told of each head and receipt, which must be before that block may leave the chain. */
  noteBlock(rpc: Rpc, number: bigint): void
  isRewound(rpc: Rpc, ...parameters: Parameters<IsRewound>): Promise<boolean>
}

export async function getHead(rpc: Rpc): Promise<BlockId> {
  const block = await rpc<{ number: Hex; hash: Hash }>('eth_getBlockByNumber', ['latest', false])
  return { number: BigInt(block.number), hash: block.hash }
}

function getHash(rpc: Rpc, number: bigint): Promise<Hash | undefined> {
  return rpc<{ hash: Hash } | null>('eth_getBlockByNumber', [numberToHex(number), false]).then(
    (block) => block?.hash,
    orUnsupported,
  )
}

/**
 * Tells a reorganisation, a restart or a reverted snapshot from a node that is behind. Both lack a
 * block that was seen, so a missing block alone is no evidence. The evidence is another block at
 * that height, another genesis block, or a dev node's word.
 */
export function createRewinds(): Rewinds {
  let genesis: Promise<Hash | undefined> | undefined
  /**
   * The highest block seen since the genesis block last changed. A higher one is of an older chain,
   * so every caller learns of a restart, and not only the first to ask.
   */
  let highestSinceRestart: bigint | undefined
  let kind: 'shieldkit' | 'anvil' | 'network' = 'shieldkit'

  async function askDevNode(rpc: Rpc, block: BlockId, transaction?: Hash): Promise<boolean> {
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
      : getHash(rpc, block.number)))
  }

  async function checkGenesis(rpc: Rpc): Promise<void> {
    const known = genesis
    const [before, now] = await Promise.all([known, getHash(rpc, 0n)])
    if (!now || now === before || genesis !== known) return
    genesis = Promise.resolve(now)
    if (before) highestSinceRestart = 0n
  }

  return {
    noteBlock(rpc, number) {
      genesis ??= getHash(rpc, 0n).catch(() => (genesis = undefined))
      if (highestSinceRestart !== undefined && number > highestSinceRestart)
        highestSinceRestart = number
    },
    async isRewound(rpc, block, transaction) {
      const [hash, isUndone] = await Promise.all([
        getHash(rpc, block.number),
        askDevNode(rpc, block, transaction),
        checkGenesis(rpc),
      ])
      if (hash) return isUndone || hash !== block.hash
      return isUndone || block.number > (highestSinceRestart ?? block.number)
    },
  }
}
