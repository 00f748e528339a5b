import { existsSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { DevnodeError } from '../errors.js'
import type { FrameStore } from './encryptedStore.js'
import { decodeFrames, throwDamaged } from './frames.js'

/** The frames of a state file, or of the answer of `anvil_dumpState` saved as text. */
export function readDumpFile(given: string): Uint8Array[] {
  if (!existsSync(given)) throw new DevnodeError('There is no such file.')
  if (statSync(given).isDirectory()) return readDumpFile(join(given, 'state'))
  const bytes = readFileSync(given)
  const hex = /^\W*0x/.test(bytes.toString('utf8', 0, 8)) && /0x(\w*)/.exec(`${bytes}`)?.[1]
  const { frames, isTorn } = decodeFrames(hex ? Buffer.from(hex, 'hex') : bytes)
  // Only a file that a killed node was appending to may end in half an entry.
  if (hex && isTorn) throwDamaged('it is cut short')
  return frames
}

/** A store in memory that starts with `frames`, and keeps that list up to date. */
export function createMemoryStore(frames: Uint8Array[]): FrameStore {
  return {
    read: async () => [...frames],
    async write(keep, added) {
      frames.length = keep
      for (const frame of added) frames.push(frame)
    },
    close: async () => {},
  }
}
