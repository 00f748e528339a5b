import { readWord } from './bytes.js'
import { keccak } from './crypto/keccak.js'
import type { Memory } from './memory.js'
import type { Word } from './word.js'

const maxSize = 4096

/**
 * Recent hashes of two words, which is how Solidity finds a mapping's slot: anew for each access.
 * Runs of different callers must not share one, or their timing could tell what the other hashed.
 */
export class SlotHashes {
  readonly #byMapping = new Map<Word, Map<Word, Word>>()
  #size = 0

  /** The hash of the 64 bytes at the start of memory. */
  get(memory: Memory): Word {
    const key = memory.load(0)
    const mapping = memory.load(32)
    const byKey = this.#byMapping.get(mapping) ?? new Map<Word, Word>()
    let hash = byKey.get(key)
    if (hash !== undefined) return hash
    hash = readWord(keccak(memory.view(0, 64)), 0)
    this.#byMapping.set(mapping, byKey.set(key, hash))
    if (++this.#size === maxSize) {
      this.#byMapping.clear()
      this.#size = 0
    }
    return hash
  }
}
