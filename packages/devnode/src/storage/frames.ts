import { concatBytes, stringToBytes } from 'viem'
import { DevnodeError } from '../errors.js'

/** What a state file or dump starts with. */
export const magic: Uint8Array = stringToBytes('shieldkit-devnode state\n')

/** Each frame starts with its length twice, the second time inverted. */
export const frameOverhead = 8

export function throwDamaged(what: string): never {
  throw new DevnodeError(`The state is damaged: ${what}. Restore a copy, or start a new chain.`)
}

export function encodeFrames(frames: readonly Uint8Array[]): Uint8Array {
  return concatBytes(
    frames.flatMap((frame) => {
      const lengths = new DataView(new ArrayBuffer(frameOverhead))
      lengths.setUint32(0, frame.length)
      lengths.setUint32(4, ~frame.length)
      return [new Uint8Array(lengths.buffer), frame]
    }),
  )
}

/** Bytes that may be too many to hold at once. `read` gives fewer than `length` only at the end. */
export type ByteSource = { size: number; read(at: number, length: number): Uint8Array }

function isZeroFrom({ size, read }: ByteSource, start: number): boolean {
  const step = 65_536
  for (let at = start; at < size; at += step) if (read(at, step).some(Boolean)) return false
  return true
}

/**
 * The frames of a state file or dump, one at a time. An incomplete last frame is left out. Each
 * length is stored twice, so that a corrupt length is an error: otherwise it would look like an
 * incomplete frame, and every later frame would be lost silently.
 */
export function* readFrames(source: ByteSource): Generator<Uint8Array> {
  const start = source.read(0, magic.length)
  if (!magic.every((byte, at) => start[at] === byte))
    throw new DevnodeError(
      "This is not a state saved by shieldkit-devnode, or its start is damaged. anvil's format " +
        'has no private flags, and cannot be read. Use another path for a new chain.',
    )
  let count = 0
  for (let at = magic.length; at + frameOverhead <= source.size; count++) {
    const { buffer, byteOffset } = source.read(at, frameOverhead)
    const lengths = new DataView(buffer, byteOffset, frameOverhead)
    const length = lengths.getUint32(0)
    if (lengths.getUint32(4) !== ~length >>> 0) {
      // After a power cut, a file may have grown without its data.
      if (isZeroFrom(source, at)) break
      throwDamaged(`the length at byte ${at} is wrong`)
    }
    at += frameOverhead + length
    if (at > source.size) break
    yield source.read(at - length, length)
  }
  // The header and the genesis block are written together, in one step that can't be torn.
  if (count < 2) throwDamaged('it ends before its first block')
}

/** All the frames in some bytes. `isTorn` says that an incomplete last one was left out. */
export function decodeFrames(bytes: Uint8Array): { frames: Uint8Array[]; isTorn: boolean } {
  const read = (at: number, length: number) => bytes.subarray(at, at + length)
  const frames = [...readFrames({ size: bytes.length, read })]
  const used = frames.reduce((sum, { length }) => sum + frameOverhead + length, magic.length)
  return { frames, isTorn: used < bytes.length }
}
