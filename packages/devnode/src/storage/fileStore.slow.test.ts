import fs from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, onTestFinished, test } from 'vitest'
import { temporaryFolder } from '../../test/support/node.js'
import { openFileStore, readFileFrames } from './fileStore.js'
import { frameOverhead, magic } from './frames.js'

test('a file of over 2 GiB is read to its end, and can be appended to', async () => {
  const path = join(temporaryFolder(), 'state')
  const [count, length] = [520, 4 * 1024 * 1024]
  const lengths = Buffer.alloc(frameOverhead)
  lengths.writeInt32BE(length)
  lengths.writeInt32BE(~length, 4)
  // Only the lengths are written, so the file is sparse and takes little of the disk.
  const file = fs.openSync(path, 'w')
  fs.writeSync(file, magic)
  const startOf = (index: number) => magic.length + index * (frameOverhead + length)
  for (let index = 0; index < count; index++) fs.writeSync(file, lengths, 0, 8, startOf(index))
  fs.ftruncateSync(file, startOf(count))
  fs.closeSync(file)
  expect(startOf(count)).toBeGreaterThan(2 ** 31)

  const store = openFileStore(path)
  onTestFinished(store.close)
  expect(Array.from(await store.read(), (frame) => frame.length)).toEqual(Array(count).fill(length))
  await store.write(count, [Uint8Array.of(7)])
  expect(fs.statSync(path).size).toBe(startOf(count) + frameOverhead + 1)
})

test('frames come back as they were written, wherever they cross a chunk', async () => {
  const path = join(temporaryFolder(), 'state')
  const store = openFileStore(path)
  onTestFinished(store.close)
  const nearChunk = fc.integer({ min: -60, max: 10 }).map((offset) => 4 * 1024 * 1024 + offset)
  const lengths = fc.array(fc.oneof(fc.nat(30), nearChunk), { minLength: 3, maxLength: 5 })
  await fc.assert(
    fc.asyncProperty(lengths, async (all) => {
      const frames = all.map((length, index) => Buffer.alloc(length, index + 1))
      await store.write(0, frames.slice(0, 2))
      await store.write(2, frames.slice(2))
      const same = Array.from(readFileFrames(path), (frame, at) => frames[at]?.equals(frame))
      expect(same).toEqual(all.map(() => true))
    }),
    { seed: 5, numRuns: 10 },
  )
})
