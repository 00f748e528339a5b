import { bytesToHex, type Hex, zeroHash } from 'viem'
import type { Block } from '../../chain/types.js'
import { getFields } from '../../getFields.js'
import type { Feed } from '../../rpc/feeds.js'
import { formatHeader } from '../../rpc/format.js'
import { findBlock } from '../../rpc/methods/blocks.js'
import type { Node } from '../../rpc/types.js'
import { isSystem } from './systemContracts.js'

export const emptyBloom: Hex = bytesToHex(new Uint8Array(256))

/**
 * The public form of a header. The bloom and the receipts root are zeroed, because they would
 * confirm a guess at a private log. The transactions root is zeroed so that the block hash cannot
 * be recomputed to test such a guess.
 */
export function formatBatchHeader({ config }: Node, block: Block): Record<string, unknown> {
  const hidden = { mixHash: zeroHash, transactionsRoot: zeroHash, receiptsRoot: zeroHash }
  // go-ten never sets a batch's gas.
  const gas = config.profile && { gasUsed: '0x0' }
  return { ...formatHeader(block), ...hidden, ...gas, logsBloom: emptyBloom }
}

/**
 * Finds a batch, which is TEN's word for a block. The pool is private, so `pending` means `latest`.
 */
export function findBatch(node: Node, parameter: unknown): Promise<Block | undefined> {
  const isPending = parameter === 'pending' || getFields(parameter).blockNumber === 'pending'
  return findBlock(node, isPending ? 'latest' : parameter)
}

/** The hashes of the transactions that users sent. */
export function listHashes({ receipts }: Block): Hex[] {
  return receipts.flatMap(({ transaction }) => (isSystem(transaction) ? [] : transaction.hash))
}

export function headFeed(node: Node): Feed {
  return ({ mined }) => (mined ? [formatBatchHeader(node, mined)] : [])
}
