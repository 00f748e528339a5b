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

/**
 * Splits a state file or dump into frames. An incomplete last frame is left out and reported as
 * `isTorn`. Each length is stored twice, so that a corrupt length is an error: otherwise it would
 * look like an incomplete frame, and every later frame would be lost silently.
 */
export function decodeFrames(bytes: Uint8Array): { frames: Uint8Array[]; isTorn: boolean } {
  if (!magic.every((byte, at) => bytes[at] === byte))
    throw new DevnodeError(
      "This is not a state saved by shieldkit-devnode, or its start is damaged. anvil's format " +
        'has no private flags, and cannot be read. Use another path for a new chain.',
    )
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  const frames: Uint8Array[] = []
  let at = magic.length
  while (at + frameOverhead <= bytes.length) {
    const length = view.getUint32(at)
    if (view.getUint32(at + 4) !== ~length >>> 0) {
      // After a power cut, a file may have grown without its data.
      if (bytes.subarray(at).every((byte) => byte === 0)) break
      throwDamaged(`the length at byte ${at} is wrong`)
    }
    const end = at + frameOverhead + length
    if (end > bytes.length) break
    frames.push(bytes.subarray(at + frameOverhead, end))
    at = end
  }
  // The header and the genesis block are written together, in one step that can't be torn.
  if (frames.length < 2) throwDamaged('it ends before its first block')
  return { frames, isTorn: at < bytes.length }
}
