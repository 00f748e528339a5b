import fs from 'node:fs'
import { dirname, join } from 'node:path'
import { DevnodeError } from '../errors.js'
import type { FrameStore } from './encryptedStore.js'
import { errorCode, takeLock } from './fileLock.js'
import { decodeFrames, encodeFrames, frameOverhead, magic } from './frames.js'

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

  function track(frames: readonly Uint8Array[]): void {
    for (const { length } of frames)
      ends.push((ends.at(-1) ?? magic.length) + frameOverhead + length)
  }

  function closeFile(): void {
    if (file !== undefined) fs.closeSync(file)
    file = undefined
  }

  function replace(frames: readonly Uint8Array[]): void {
    const temporaryPath = `${path}.new`
    fs.writeFileSync(temporaryPath, Buffer.concat([magic, encodeFrames(frames)]), {
      mode: 0o600,
      flush: true,
    })
    closeFile()
    fs.renameSync(temporaryPath, path)
    ends = []
  }

  function append(keep: number, frames: readonly Uint8Array[]): void {
    file ??= fs.openSync(path, 'r+')
    const start = ends[keep - 1] as number
    if (!isClean || keep < ends.length) fs.ftruncateSync(file, start)
    ends.length = keep
    isClean = false
    const bytes = encodeFrames(frames)
    for (let done = 0; done < bytes.length; )
      done += fs.writeSync(file, bytes, done, bytes.length - done, start + done)
  }

  return {
    async read() {
      const bytes = fs.existsSync(path) ? fs.readFileSync(path) : new Uint8Array()
      const frames = bytes.length > 0 ? decodeFrames(bytes).frames : []
      track(frames)
      return frames
    },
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
      track(frames)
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
