import fc from 'fast-check'
import { bytesToBigInt, numberToBytes } from 'viem'
import { expect, test } from 'vitest'
import { Memory } from './memory.js'
import { toWord } from './word.js'

const offset = fc.oneof(
  fc.nat(200),
  fc.nat(6).map((index) => index * 32),
  fc.constant(4090),
)
const access = fc.record({
  kind: fc.constantFrom('load', 'store', 'view', 'write', 'move', 'recycle'),
  at: offset,
  from: offset,
  size: fc.nat(70),
  value: fc.oneof(fc.bigInt(0n, 2n ** 33n), fc.bigInt(0n, 2n ** 256n - 1n)),
})

test('any mix of words and bytes reads as a plain array of bytes would', () => {
  const property = fc.property(fc.array(access, { maxLength: 40, size: 'max' }), (accesses) => {
    let memory = new Memory()
    const model = new Uint8Array(5000)
    for (const { kind, at, from, size, value } of accesses) {
      memory.expand(Math.max(at, from), 70, 1_000_000)
      const bytes = numberToBytes(value, { size: 32 })
      if (kind === 'load')
        expect(memory.load(at)).toBe(toWord(bytesToBigInt(model.slice(at, at + 32))))
      else if (kind === 'view') expect(memory.view(at, size)).toEqual(model.slice(at, at + size))
      else if (kind === 'store') {
        memory.store(at, toWord(value))
        model.set(bytes, at)
      } else if (kind === 'write') {
        memory.write(at, size, bytes, 0)
        model.fill(0, at, at + size).set(bytes.subarray(0, size), at)
      } else if (kind === 'move') {
        memory.write(at, size, memory.view(from, size), 0)
        model.copyWithin(at, from, from + size)
      } else {
        memory = memory.recycle()
        model.fill(0)
      }
    }
  })
  fc.assert(property, { seed: 2, numRuns: 200 })
})
