import type { Address, Hex } from 'viem'
import type { BlockRef } from '../chain/chain.js'
import { invalidParams, limitExceeded, refuse } from '../errors.js'
import { limits } from '../policy/limits.js'
import type { Node } from './types.js'

/** Throws error -32602. The message never quotes the value, which might be a misplaced secret. */
export function expected(name: string, what: string): never {
  return invalidParams(`Invalid ${name}: expected ${what}.`)
}

export function readRecord(value: unknown, name: string): Record<string, unknown> {
  const isRecord = typeof value === 'object' && value !== null && !Array.isArray(value)
  return isRecord ? (value as Record<string, unknown>) : expected(name, 'an object')
}

export function readList(value: unknown, name: string): unknown[] {
  return Array.isArray(value) ? value : expected(name, 'a list')
}

export function readBoolean(value: unknown, name: string): boolean {
  return typeof value === 'boolean' ? value : expected(name, 'true or false')
}

/** The id of a filter or a subscription. */
export function readId(value: unknown): string {
  return typeof value === 'string' ? value : expected('id', 'the text that the node returned')
}

/** Whether a call's trailing parameters override any state or block field. */
export function hasOverrides(overrides: readonly unknown[]): boolean {
  return overrides.some((each) => Object.keys(readRecord(each ?? {}, 'overrides')).length > 0)
}

/** Whole bytes of hex, in lower case. */
export function readBytes(value: unknown, name: string, size?: number): Hex {
  const isBytes =
    typeof value === 'string' &&
    (size === undefined ? value.length % 2 === 0 : value.length === 2 + size * 2) &&
    /^0x[0-9a-fA-F]*$/.test(value)
  return isBytes
    ? (value.toLowerCase() as Hex)
    : expected(name, `${size ?? 'whole'} bytes of 0x hex`)
}

export function readAddress(value: unknown, name: string): Address {
  return readBytes(value, name, 20)
}

export function readHash(value: unknown, name: string): Hex {
  return readBytes(value, name, 32)
}

/** An unsigned integer. Clients send hex, and for cheat methods also numbers and decimal text. */
export function readQuantity(value: unknown, name: string, bits = 256): bigint {
  const isInteger =
    Number.isSafeInteger(value) ||
    typeof value === 'bigint' ||
    (typeof value === 'string' && /^(0x[0-9a-fA-F]{1,64}|\d{1,78})$/.test(value))
  const integer = isInteger ? BigInt(value as string) : -1n
  if (integer >= 0n && integer >> BigInt(bits) === 0n) return integer
  return expected(name, `an unsigned integer of at most ${bits} bits, as 0x hex`)
}

export function readNumber(value: unknown, name: string, bits = 53): number {
  return Number(readQuantity(value, name, bits))
}

/** Reads a parameter that may be left out or null. */
export function optional<Value>(
  read: (value: unknown, name: string) => Value,
  value: unknown,
  name: string,
): Value | undefined {
  return value === undefined || value === null ? undefined : read(value, name)
}

/** A tag, a number, a hash or an EIP-1898 object. Every block is final at once. */
export function readBlockRef(node: Node, value: unknown): BlockRef {
  if (value == null || value === 'latest' || value === 'safe' || value === 'finalized')
    return 'latest'
  if (value === 'pending') return value
  if (value === 'earliest') return 0
  if (typeof value === 'string' && value.length === 66) return findNumber(node, value)
  if (typeof value !== 'object') return readNumber(value, 'block', 64)
  const { blockHash, blockNumber } = readRecord(value, 'block')
  if (blockHash != null) return findNumber(node, blockHash)
  if (typeof blockNumber === 'string') return readBlockRef(node, blockNumber)
  return expected('block', 'a tag, a number, or an object with blockHash or blockNumber')
}

/** Like {@link readBlockRef}, where the pending block counts as the latest. */
export function readBlockNumber(node: Node, value: unknown): number {
  const ref = readBlockRef(node, value)
  return typeof ref === 'number' ? ref : node.chain.ledger.head.number
}

function findNumber(node: Node, hash: unknown): number {
  const block = node.chain.ledger.findBlock(readHash(hash, 'block hash'))
  return block?.number ?? refuse('header not found: no block has this hash')
}

export function checkTransactionSize(hex: string): void {
  if (hex.length / 2 - 1 > limits.transactionBytes)
    limitExceeded(`oversized data: a transaction may have ${limits.transactionBytes} bytes`)
}
