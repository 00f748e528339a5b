import { createHash } from 'node:crypto'

/** A stream of random numbers that depends only on its seed. */
export class Random {
  readonly #seed: string
  #block = Buffer.alloc(0)
  #blockCount = 0
  #offset = 0

  constructor(seed: string) {
    this.#seed = seed
  }

  /** A whole number from 0 up to, but not including, `limit`. */
  below(limit: number): number {
    const at = this.#take(4)
    return Math.floor((this.#block.readUInt32BE(at) / 2 ** 32) * limit)
  }

  chance(percent: number): boolean {
    return this.below(100) < percent
  }

  /** One item of a list that is not empty. */
  pick<Item>(list: readonly Item[]): Item {
    return list[this.below(list.length)] as Item
  }

  /** The hex digits of up to 4,096 bytes. */
  digits(byteCount: number): string {
    const at = this.#take(byteCount)
    return this.#block.toString('hex', at, at + byteCount)
  }

  bits(count: number): bigint {
    return BigInt.asUintN(count, BigInt(`0x0${this.digits(Math.ceil(count / 8))}`))
  }

  #take(byteCount: number): number {
    if (this.#offset + byteCount > this.#block.length) {
      const hash = createHash('shake128', { outputLength: 4096 })
      this.#block = hash.update(`${this.#blockCount++} ${this.#seed}`).digest()
      this.#offset = 0
    }
    this.#offset += byteCount
    return this.#offset - byteCount
  }
}
