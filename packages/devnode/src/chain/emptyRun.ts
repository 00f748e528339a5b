import { sha512 } from '@noble/hashes/sha2'
import { bytesToHex, hexToBytes } from '@noble/hashes/utils'
import { memoize } from '@shieldkit/evm/internal'
import type { Hex } from 'viem'
import { getNextBaseFee } from './fees.js'
import { emptyTrieRoot } from './trieRoot.js'
import type { Block, EmptyRun } from './types.js'

/** The bytes of an empty block's RLP header, without its number, gas limit, time and base fee. */
const fixedHeaderSize = 594

/** Where a derived hash holds its block's number, and the bytes that the number is masked with. */
const [numberOffset, maskOffset] = [8, 16]

/** The base fees of successive empty blocks, until they stop falling. */
const listBaseFees = memoize((first: bigint) => {
  const fees = [first]
  for (let baseFee = first; ; fees.push(baseFee)) {
    const next = getNextBaseFee({ number: 1, baseFee, gasLimit: 2n, gasUsed: 0n })
    if (next === baseFee) return fees
    baseFee = next
  }
}, 100)

const getRlpSize = (value: number | bigint) =>
  value < 128 ? 1 : 1 + Math.ceil(value.toString(16).length / 2)

/**
 * A block's hash and random value. The hash is not that of the header, which would depend on every
 * block before it. It has the block's number in it, so that a lookup by hash needs no index. Stored
 * chains depend on this function, so it must never change.
 */
function derive(seed: Hex, number: number): { hash: Hex; prevRandao: Hex } {
  const digest = sha512(`${seed}:${number}`)
  const view = new DataView(digest.buffer, digest.byteOffset)
  view.setBigUint64(numberOffset, view.getBigUint64(maskOffset) ^ BigInt(number))
  const hex = bytesToHex(digest)
  return { hash: `0x${hex.slice(0, 64)}`, prevRandao: `0x${hex.slice(64)}` }
}

/** The number of the block with this hash, if it is in a run. Other hashes give a random number. */
export function readRunBlockNumber(hash: Hex): number {
  const view = new DataView(hexToBytes(hash.slice(2)).buffer)
  return Number(view.getBigUint64(numberOffset) ^ view.getBigUint64(maskOffset))
}

export function isInRun(run: EmptyRun, hash: Hex): boolean {
  const number = readRunBlockNumber(hash)
  const isInRange = number >= run.number && number < run.number + run.length
  return isInRange && derive(run.seed, number).hash === hash
}

export function getRunTimestamp(run: EmptyRun, number: number): number {
  return run.timestampMs + Math.floor((number - run.number) * run.stepMs)
}

export function getRunBlock(run: EmptyRun, number: number): Block {
  const { seed, coinbase, gasLimit } = run
  const fees = listBaseFees(run.baseFee)
  const baseFee = fees[Math.min(number - run.number, fees.length - 1)] as bigint
  const timestampMs = getRunTimestamp(run, number)
  const { hash, prevRandao } = derive(seed, number)
  const integers = [number, gasLimit, Math.floor(timestampMs / 1000), baseFee]
  return {
    number,
    timestampMs,
    coinbase,
    gasLimit,
    baseFee,
    prevRandao,
    parentHash: number === run.number ? run.parentHash : derive(seed, number - 1).hash,
    transactionsRoot: emptyTrieRoot,
    receiptsRoot: emptyTrieRoot,
    gasUsed: 0n,
    hash,
    size: integers.reduce<number>((sum, value) => sum + getRlpSize(value), fixedHeaderSize),
    receipts: [],
  }
}
