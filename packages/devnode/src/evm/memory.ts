import { countWords, getWord, noBytes, setWord } from './bytes.js'
import { halt } from './halt.js'
import type { Word } from './word.js'

/** A gibibyte costs over 2 × 10¹² gas. Asking for more counts as running out of it. */
const maxSize = 2 ** 30

const noView = new DataView(noBytes.buffer)

const getCost = (words: number) => 3 * words + Math.floor((words * words) / 512)

/** A frame's memory. Call `expand` for a range before reading or writing it. */
export class Memory {
  /** The bytes that are paid for, which is always a whole number of words. */
  size = 0
  bytes: Uint8Array = noBytes
  #view: DataView = noView

  /** Makes room for a range and takes the price from `gas`. Returns the gas that is left. */
  expand(offset: Word, size: Word, gas: number): number {
    if (size === 0) return gas
    if (typeof offset !== 'number' || typeof size !== 'number') halt('out of gas')
    return offset + size <= this.size ? gas : this.#grow(countWords(offset + size), gas)
  }

  #grow(words: number, gas: number): number {
    const left = gas - (getCost(words) - getCost(this.size / 32))
    if (left < 0 || words * 32 > maxSize) halt('out of gas')
    this.size = words * 32
    if (this.size > this.bytes.length) {
      const bytes = new Uint8Array(Math.max(this.size, this.bytes.length * 2, 1024))
      bytes.set(this.bytes)
      this.bytes = bytes
      this.#view = new DataView(bytes.buffer)
    }
    return left
  }

  load(offset: Word): Word {
    return getWord(this.#view, offset as number)
  }

  store(offset: Word, word: Word): void {
    setWord(this.#view, offset as number, word)
  }

  /** The range itself, not a copy. */
  view(offset: Word, size: Word): Uint8Array {
    return size === 0 ? noBytes : this.bytes.subarray(Number(offset), Number(offset) + Number(size))
  }

  /** Fills a range from `source`, and with zeros where that ends. */
  write(offset: Word, size: Word, source: Uint8Array, sourceOffset: Word): void {
    if (size === 0) return
    const start = Math.min(Number(sourceOffset), source.length)
    const part = source.subarray(start, start + Number(size))
    this.bytes.set(part, Number(offset))
    this.bytes.fill(0, Number(offset) + part.length, Number(offset) + Number(size))
  }
}
