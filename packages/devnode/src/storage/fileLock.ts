import { linkSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { DevnodeError } from '../errors.js'

export const errorCode = (error: unknown): string | undefined =>
  (error as NodeJS.ErrnoException).code

/**
 * The fields of `/proc/<pid>/stat` from the process state onwards. Empty on systems other than
 * Linux.
 */
function readStatus(pid: number): string[] {
  try {
    return readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ').at(-1)?.split(' ') ?? []
  } catch {
    return []
  }
}

const startTimeField = 19

/** A process's id and, where it is known, its start time: ids are used again after a reboot. */
const describe = (pid: number) => `${pid} ${readStatus(pid)[startTimeField] ?? ''}`

function isRunning(owner: string): boolean {
  const pid = Number.parseInt(owner, 10)
  // A lock with our own id was left by an earlier process, as happens when a container restarts.
  if (!(pid > 0) || pid === process.pid) return false
  const [state] = readStatus(pid)
  // A killed process stays a zombie until someone reaps it, which in a container may be never.
  if (state) return state !== 'Z' && describe(pid) === owner
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return errorCode(error) === 'EPERM'
  }
}

function readOwner(path: string): string | undefined {
  try {
    return readFileSync(path, 'utf8')
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return undefined
    throw error
  }
}

/**
 * Creates a lock file at `path` that holds this process's id, and returns the function that
 * releases it. A lock whose process has died is taken over.
 */
export function takeLock(path: string): () => void {
  const release = () => rmSync(path, { force: true })
  if (tryCreate(path)) return release
  const owner = readOwner(path)
  if (owner === undefined) return takeLock(path)
  if (isRunning(owner))
    throw new DevnodeError(
      `Another node (process ${owner.split(' ')[0]}) is using it. Stop that node, or use another path. ` +
        `If no node is running, delete ${path}.`,
    )
  // Two nodes may find the same dead owner. Only one at a time may clear its lock.
  const releaseTakeover = takeLock(`${path}.takeover`)
  if (readOwner(path) === owner) release()
  releaseTakeover()
  return takeLock(path)
}

/**
 * Creating a hard link is atomic, so no process can read a lock file before its owner is written.
 */
function tryCreate(path: string): boolean {
  const temporaryPath = `${path}.${process.pid}`
  writeFileSync(temporaryPath, describe(process.pid))
  try {
    linkSync(temporaryPath, path)
    return true
  } catch (error) {
    if (errorCode(error) === 'EEXIST') return false
    throw error
  } finally {
    rmSync(temporaryPath)
  }
}
