import fs from 'node:fs'
import { dirname, join } from 'node:path'
import { DevnodeError } from '../errors.js'
import type { FrameStore } from './encryptedStore.js'
import { errorCode, takeLock } from './fileLock.js'
import { encodeFrames, frameOverhead, magic, readFrames } from './frames.js'

/**
 * The file's real path, so that two paths to one file share a lock. As with anvil, it may be a
 * folder.
 */
function resolvePath(path: string): string {
  if (!fs.existsSync(path)) {
    fs.mkdirSync(dirname(path), { recursive: true })
    return path
  }
  return fs.statSync(path).isDirectory() ? resolvePath(join(path, 'state')) : fs.realpathSync(path)
}

/** How much of a file is read or written at a time. Node cannot take over 2 GiB in one piece. */
const chunkBytes = 4 * 1024 * 1024

/** The frames of a state file of any size. An empty file has none. */
export function* readFileFrames(path: string): Generator<Uint8Array> {
  const file = fs.openSync(path, 'r')
  try {
    const { size } = fs.fstatSync(file)
    let chunk = { start: 0, bytes: Buffer.alloc(0) }
    function read(at: number, length: number): Uint8Array {
      if (at < chunk.start || at + length > chunk.start + chunk.bytes.length) {
        // A new buffer each time, since the frames that were given out point into the last one.
        const bytes = Buffer.allocUnsafe(Math.min(Math.max(length, chunkBytes), size - at))
        for (let done = 0; done < bytes.length; ) {
          const count = fs.readSync(file, bytes, done, bytes.length - done, at + done)
          if (count === 0) throw new DevnodeError('It shrank while it was being read. Try again.')
          done += count
        }
        chunk = { start: at, bytes }
      }
      return chunk.bytes.subarray(at - chunk.start, at - chunk.start + length)
    }
    if (size > 0) yield* readFrames({ size, read })
  } finally {
    fs.closeSync(file)
  }
}

/** Writes frames from byte `start` on, and returns where each one ends. */
function writeFrames(file: number, start: number, frames: Iterable<Uint8Array>): number[] {
  const ends: number[] = []
  const waiting: Uint8Array[] = []
  let written = start
  function flush(): void {
    const bytes = encodeFrames(waiting.splice(0))
    for (let done = 0; done < bytes.length; )
      done += fs.writeSync(file, bytes, done, bytes.length - done, written + done)
    written += bytes.length
  }
  for (const frame of frames) {
    const end = (ends.at(-1) ?? start) + frameOverhead + frame.length
    ends.push(end)
    waiting.push(frame)
    if (end - written >= chunkBytes) flush()
  }
  flush()
  return ends
}

/**
 * Frames in a file that only grows or is cut back. A write has reached the operating system when
 * it returns, so it survives the death of this process. Reading never changes the file.
 */
export function openFileStore(given: string): FrameStore {
  const path = resolvePath(given)
  const releaseLock = takeLock(
    `${path}.lock`,
    (pid) =>
      new DevnodeError(
        `Another node (process ${pid}) is using it. Stop that node, or use another path. ` +
          `If no node is running, delete ${path}.lock.`,
      ),
  )
  /** Where each frame ends. */
  let ends: number[] = []
  /** False while bytes of a torn or failed write may lie past the last frame. */
  let isClean = false
  let file: number | undefined

  function* readAndTrack(): Generator<Uint8Array> {
    const found: number[] = []
    for (const frame of fs.existsSync(path) ? readFileFrames(path) : []) {
      found.push((found.at(-1) ?? magic.length) + frameOverhead + frame.length)
      yield frame
    }
    ends = found
  }

  function closeFile(): void {
    if (file !== undefined) fs.closeSync(file)
    file = undefined
  }

  function replace(frames: Iterable<Uint8Array>): void {
    const draftPath = `${path}.new`
    const draft = fs.openSync(draftPath, 'w', 0o600)
    let draftEnds: number[]
    try {
      fs.writeFileSync(draft, magic)
      draftEnds = writeFrames(draft, magic.length, frames)
      fs.fsyncSync(draft)
    } finally {
      fs.closeSync(draft)
    }
    closeFile()
    fs.renameSync(draftPath, path)
    ends = draftEnds
  }

  function append(keep: number, frames: Iterable<Uint8Array>): void {
    file ??= fs.openSync(path, 'r+')
    const start = ends[keep - 1] as number
    if (!isClean || keep < ends.length) fs.ftruncateSync(file, start)
    ends.length = keep
    isClean = false
    for (const end of writeFrames(file, start, frames)) ends.push(end)
  }

  return {
    read: async () => readAndTrack(),
    async write(keep, frames) {
      try {
        if (keep === 0) replace(frames)
        else append(keep, frames)
      } catch (error) {
        throw new DevnodeError(
          `Could not write the state file (${errorCode(error)}), so nothing was changed. ` +
            'Check the free space and the permissions.',
        )
      }
      isClean = true
    },
    async close() {
      try {
        if (file !== undefined) fs.fsyncSync(file)
        closeFile()
      } finally {
        releaseLock()
      }
    },
  }
}
