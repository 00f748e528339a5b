import { countWords, getWord, noBytes, setWord } from './bytes.js'
import { halt } from './halt.js'
import type { Word } from './word.js'

/** 256 MiB cost over 10¹¹ gas. Asking for more counts as running out of it. */
const maxSize = 2 ** 28
const initialCapacity = 4096

const getCost = (words: number) => 3 * words + Math.floor((words * words) / 512)

/** A frame's memory. Call `expand` for a range before reading or writing it. */
export class Memory {
  /** The bytes that are paid for, which is always a whole number of words. */
  size = 0
  #bytes = new Uint8Array(initialCapacity)
  #view = new DataView(this.#bytes.buffer)
  /**
   * Solidity mostly loads and stores whole words at multiples of 32, and encoding those is slow.
   * So they are held here, by offset / 32. Where there is one, `#bytes` is out of date.
   */
  readonly #words: (Word | undefined)[] = new Array(initialCapacity / 32).fill(undefined)

  /** Makes room for a range and takes the price from `gas`. Returns the gas that is left. */
  expand(offset: Word, size: Word, gas: number): number {
    if (typeof offset === 'number' && typeof size === 'number' && offset + size <= this.size)
      return gas
    return size === 0 ? gas : this.#grow(countWords(Number(offset) + Number(size)), gas)
  }

  #grow(words: number, gas: number): number {
    const left = gas - (getCost(words) - getCost(this.size / 32))
    if (left < 0 || words * 32 > maxSize) halt('out of gas')
    this.size = words * 32
    while (this.#words.length < words) this.#words.push(undefined)
    if (this.size > this.#bytes.length) {
      const bytes = new Uint8Array(Math.max(this.size, this.#bytes.length * 2))
      bytes.set(this.#bytes)
      this.#bytes = bytes
      this.#view = new DataView(bytes.buffer)
    }
    return left
  }

  load(offset: number): Word {
    return (offset & 31) === 0
      ? (this.#words[offset >> 5] ?? this.#decode(offset))
      : this.#decode(offset)
  }

  #decode(offset: number): Word {
    this.#encode(offset, 32)
    const word = getWord(this.#view, offset)
    if ((offset & 31) === 0) this.#words[offset >> 5] = word
    return word
  }

  store(offset: number, word: Word): void {
    if ((offset & 31) === 0) this.#words[offset >> 5] = word
    else {
      this.#encode(offset, 32)
      setWord(this.#view, offset, word)
    }
  }

  /** The range itself, not a copy. It is good until the next `store`, `load` or `expand`. */
  view(offset: Word, size: Word): Uint8Array {
    if (size === 0) return noBytes
    this.#encode(Number(offset), Number(size))
    return this.#bytes.subarray(Number(offset), Number(offset) + Number(size))
  }

  /** Fills a range from `source`, and with zeros where that ends. */
  write(offset: Word, size: Word, source: Uint8Array, sourceOffset: Word): void {
    if (size === 0) return
    const [start, length] = [Number(offset), Number(size)]
    const from = Math.min(Number(sourceOffset), source.length)
    const part =
      from === 0 && source.length <= length ? source : source.subarray(from, from + length)
    this.#encode(start, length)
    this.#bytes.set(part, start)
    if (part.length < length) this.#bytes.fill(0, start + part.length, start + length)
  }

  /** Moves the words that a range touches into `#bytes`. */
  #encode(offset: number, size: number): void {
    for (let index = offset >> 5; index * 32 < offset + size; index++) {
      const word = this.#words[index]
      if (word === undefined) continue
      setWord(this.#view, index * 32, word)
      this.#words[index] = undefined
    }
  }

  /** Empties it for another frame, unless it has grown too large to be worth keeping. */
  recycle(): Memory {
    if (this.size > initialCapacity) return new Memory()
    if (this.size > 0) this.#bytes.fill(0, 0, this.size)
    for (let index = 0; index * 32 < this.size; index++) this.#words[index] = undefined
    this.size = 0
    return this
  }
}
