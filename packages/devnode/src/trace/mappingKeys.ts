import type { State, Write } from '@shieldkit/evm/internal'
import { type Address, bytesToHex, type Hex } from 'viem'
import { limits } from '../policy/limits.js'

// Solidity keeps `mapping[key]` at the hash of the key and the mapping's slot, and an array's items
// from the hash of its slot on. So only what was hashed can give a written slot its name.

const prefix = 'mappingKey:'

/** A struct's field or an array's item lies a little after a hash: here, by less than 2^40. */
const toBucket = (slot: bigint) => slot >> 40n

const toParent = (preimage: Hex) => BigInt(`0x${preimage.slice(-64)}`)

/** What one transaction has hashed. */
export class Preimages {
  readonly #byDigest = new Map<number | bigint, Uint8Array>()
  #byBucket: Map<bigint, Uint8Array> | undefined

  add(digest: number | bigint, size: number, read: () => Uint8Array): void {
    const known = this.#byDigest
    if (size < 32 || size > 32 + limits.tracedKeyBytes || known.size >= limits.tracedHashes) return
    if (!known.has(digest)) known.set(digest, read().slice())
  }

  /** The preimages that led to a slot, innermost first. Call it once the transaction has ended. */
  explain(slot: bigint): Hex[] {
    this.#byBucket ??= new Map(
      Array.from(this.#byDigest, ([digest, bytes]) => [toBucket(BigInt(digest)), bytes]),
    )
    const bucket = toBucket(slot)
    const bytes = this.#byBucket.get(bucket) ?? this.#byBucket.get(bucket - 1n)
    if (!bytes) return []
    const preimage = bytesToHex(bytes)
    return [preimage, ...this.explain(toParent(preimage))]
  }
}

/** Keeps a mapping's key in the state, so that it is stored and rolled back with the chain. */
export function saveMappingKey(state: State, address: Address, preimage: Hex): void {
  if (preimage.length === 66) return
  state.setMeta(
    `${prefix}${address}:${toParent(preimage).toString(16)}:${preimage.slice(0, -64)}`,
    '',
  )
}

/** The contract and slot of a mapping, as {@link readMappingKey} gives them. */
export function toMappingId(address: Address, slot: bigint): string {
  return `${address}:${slot.toString(16)}`
}

/** The key that a write to the state's metadata has saved, if it is such a write. */
export function readMappingKey([name]: Write): { mapping: string; key: Hex } | undefined {
  if (!name.startsWith(prefix)) return undefined
  const end = name.lastIndexOf(':')
  return { mapping: name.slice(prefix.length, end), key: name.slice(end + 1) as Hex }
}
