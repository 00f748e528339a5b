import type { Word } from './word.js'

export const noBytes: Uint8Array = new Uint8Array()

/** How many 32-byte words it takes to hold `size` bytes. */
export function countWords(size: number): number {
  return Math.ceil(size / 32)
}

/** A copy of `size` bytes from `offset`. Bytes past the end read as zero. */
export function readPadded(bytes: Uint8Array, offset: Word, size: number): Uint8Array {
  const copy = new Uint8Array(size)
  if (offset < bytes.length) copy.set(bytes.subarray(Number(offset), Number(offset) + size))
  return copy
}

/** The big-endian word at `offset`. */
export function getWord(view: DataView, offset: number): Word {
  let high = 0
  for (let at = offset; at < offset + 28; at += 4) high |= view.getInt32(at)
  if (high === 0) return view.getUint32(offset + 28)
  let value = view.getBigUint64(offset)
  for (let at = offset + 8; at < offset + 32; at += 8)
    value = (value << 64n) | view.getBigUint64(at)
  return value
}

export function setWord(view: DataView, offset: number, word: Word): void {
  if (typeof word === 'number') {
    for (let at = offset; at < offset + 28; at += 4) view.setInt32(at, 0)
    view.setUint32(offset + 28, word)
    return
  }
  view.setBigUint64(offset, word >> 192n)
  view.setBigUint64(offset + 8, word >> 128n)
  view.setBigUint64(offset + 16, word >> 64n)
  view.setBigUint64(offset + 24, word)
}

const scratch = new Uint8Array(32)
const scratchView = new DataView(scratch.buffer)

/** The big-endian integer in `size` bytes from `offset`, at most 32. Past the end, all is zero. */
export function readWord(bytes: Uint8Array, offset: Word, size = 32): Word {
  if (typeof offset !== 'number') return 0
  if (bytes.length === 32 && offset === 0 && size === 32) {
    scratch.set(bytes)
    return getWord(scratchView, 0)
  }
  const start = 32 - size
  for (let at = 0; at < 32; at++) {
    const from = offset + at - start
    scratch[at] = at >= start && from < bytes.length ? (bytes[from] as number) : 0
  }
  return getWord(scratchView, 0)
}
