import { closeSync, existsSync, openSync, readFileSync, readSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { DevnodeError } from '../errors.js'
import type { FrameStore } from './encryptedStore.js'
import { readFileFrames } from './fileStore.js'
import { decodeFrames, throwDamaged } from './frames.js'

function readStart(path: string): string {
  const file = openSync(path, 'r')
  try {
    const bytes = Buffer.alloc(8)
    return bytes.toString('utf8', 0, readSync(file, bytes))
  } finally {
    closeSync(file)
  }
}

/** The frames of a state file, or of the answer of `anvil_dumpState` saved as text. */
export function readDumpFile(given: string): Uint8Array[] {
  if (!existsSync(given)) throw new DevnodeError('There is no such file.')
  if (statSync(given).isDirectory()) return readDumpFile(join(given, 'state'))
  const isText = /^\W*0x/.test(readStart(given))
  if (!isText && statSync(given).size > 0) return [...readFileFrames(given)]
  const hex = /0x(\w*)/.exec(readFileSync(given, 'utf8'))?.[1] ?? ''
  const { frames, isTorn } = decodeFrames(Buffer.from(hex, 'hex'))
  // Only a file that a killed node was appending to may end in half an entry.
  if (isTorn) throwDamaged('it is cut short')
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
