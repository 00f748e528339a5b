import { RLP } from '@ethereumjs/rlp'
import { type BlockContext, keccakHex } from '@shieldkit/evm/internal'
import { concatBytes, type Hex, hexToBytes, zeroHash } from 'viem'
import { getBloom } from './bloom.js'
import { emptyTrieRoot, getTrieRoot } from './trieRoot.js'
import type { Block, Receipt } from './types.js'

/**
 * The fields of a Prague header that never change here. The state root is zero: a hash over
 * private slots would let anyone test a guess at them.
 */
export const fixedHeader = {
  sha3Uncles: '0x1dcc4de8dec75d7aab85b567b6ccd41ad312451b948a7413f0a142fd40d49347',
  stateRoot: zeroHash as Hex,
  extraData: '0x',
  nonce: '0x0000000000000000',
  withdrawalsRoot: emptyTrieRoot as Hex,
  parentBeaconBlockRoot: zeroHash as Hex,
  requestsHash: '0xe3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855',
} as const

/** The same as bytes, so that no block has to read them from hex again. */
const fixed = Object.fromEntries(
  Object.entries(fixedHeader).map(([name, hex]) => [name, hexToBytes(hex)]),
) as Record<keyof typeof fixedHeader, Uint8Array>

function encodeReceipt({ transaction, success, cumulativeGasUsed, logs }: Receipt): Uint8Array {
  const items = logs.map(({ address, topics, data }) => [address, topics, data])
  const body = RLP.encode([Number(success), cumulativeGasUsed, getBloom(logs), items])
  return transaction.type === 0 ? body : concatBytes([Uint8Array.of(transaction.type), body])
}

/** Gives a block its roots and its hash, which is that of its RLP header as on Ethereum. */
export function sealBlock(context: BlockContext, parentHash: Hex, receipts: Receipt[]): Block {
  const transactions = receipts.map(({ transaction }) => hexToBytes(transaction.raw))
  const transactionsRoot = getTrieRoot(transactions)
  const receiptsRoot = getTrieRoot(receipts.map(encodeReceipt))
  const gasUsed = receipts.at(-1)?.cumulativeGasUsed ?? 0n
  const [difficulty, blobGasUsed, excessBlobGas] = [0, 0, 0]
  const header = RLP.encode([
    parentHash,
    fixed.sha3Uncles,
    context.coinbase,
    fixed.stateRoot,
    transactionsRoot,
    receiptsRoot,
    getBloom(receipts.flatMap(({ logs }) => logs)),
    difficulty,
    context.number,
    context.gasLimit,
    gasUsed,
    Math.floor(context.timestampMs / 1000),
    fixed.extraData,
    context.prevRandao,
    fixed.nonce,
    context.baseFee,
    fixed.withdrawalsRoot,
    blobGasUsed,
    excessBlobGas,
    fixed.parentBeaconBlockRoot,
    fixed.requestsHash,
  ])
  const size = transactions.reduce((sum, { length }) => sum + length, header.length)
  const hash = keccakHex(header)
  return {
    ...context,
    parentHash,
    transactionsRoot,
    receiptsRoot,
    gasUsed,
    hash,
    size,
    receipts,
  }
}
