import type { Inspector } from '@shieldkit/evm/internal'
import { readWord } from './secretBytes.js'

const maxSize = 256

/** What was hashed. That gives the keys of mappings, and the inputs of the hashes in storage. */
export class Preimages implements Inspector {
  readonly #words = new Map<bigint, bigint[]>()
  readonly #keys = new Map<bigint, bigint[]>()
  readonly #earlier: Preimages | undefined

  constructor(earlier?: Preimages) {
    this.#earlier = earlier
  }

  hash(digest: number | bigint, size: number, read: () => Uint8Array): void {
    const hash = BigInt(digest)
    if (size > maxSize || this.find(hash)) return
    const [input, length] = [read(), Math.ceil(size / 32)]
    const words = Array.from({ length }, (_, index) => readWord(input, 32 * index))
    this.#words.set(hash, words)
    const [key = 0n, mapping = 0n] = words
    if (size !== 64) return
    if (!this.#keys.get(mapping)?.push(key)) this.#keys.set(mapping, [key])
  }

  /** The words that have this hash. */
  find(hash: bigint): bigint[] | undefined {
    return this.#words.get(hash) ?? this.#earlier?.find(hash)
  }

  /** The keys that were used with the mapping at this slot. */
  listKeys(mapping: bigint): bigint[] {
    return [...(this.#earlier?.listKeys(mapping) ?? []), ...(this.#keys.get(mapping) ?? [])]
  }
}
