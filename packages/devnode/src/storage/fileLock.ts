import { linkSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { randomHex } from '../randomHex.js'

// A lock file holds its owner's process id, a space, and the time at which that process started.
// Ids are used again, as when a container restarts, so an id alone does not name a process. A second
// line has the file's own path, which tells the lock from its copy in a backup of the folder.

export const errorCode = (error: unknown): string | undefined =>
  (error as NodeJS.ErrnoException).code

/** A process's state and start time. Only Linux gives them. */
function readStatus(pid: number): { state?: string | undefined; startTime?: string | undefined } {
  try {
    const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ').at(-1)?.split(' ')
    return { state: fields?.[0], startTime: fields?.[19] }
  } catch {
    return {}
  }
}

function describeSelf(): string {
  return `${process.pid} ${readStatus(process.pid).startTime ?? performance.timeOrigin}`
}

/** Whether `original` is there, and is another file than `path`. A folder can have several paths. */
function isCopyOf(original: string, path: string): boolean {
  try {
    const [a, b] = [statSync(original, { bigint: true }), statSync(path, { bigint: true })]
    return a.ino !== b.ino || a.dev !== b.dev
  } catch {
    return false
  }
}

/** The id of the process that a lock file's text names, if that process still holds that file. */
function findRunning(text: string, path: string): number | undefined {
  const [owner = '', original] = text.split(' \n')
  if (original && isCopyOf(original, path)) return undefined
  const [id, started] = owner.trim().split(' ')
  const pid = Number(id)
  if (!(pid > 0)) return undefined
  if (pid === process.pid) return owner === describeSelf() ? pid : undefined
  const { state, startTime } = readStatus(pid)
  // A killed process stays a zombie until someone reaps it, which in a container may be never.
  if (state === 'Z') return undefined
  // The `shieldkit` command of 0.1.0 wrote no start time, so any process with its id may be it.
  if (state) return !started || started === startTime ? pid : undefined
  try {
    process.kill(pid, 0)
    return pid
  } catch (error) {
    // The process of another user can't be signalled, but it is running.
    return errorCode(error) === 'EPERM' ? pid : undefined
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

/** Creating a hard link is atomic, so nobody reads a lock file before its owner is written. */
function create(path: string): void {
  const draft = `${path}.${randomHex(8)}`
  // Earlier releases split the text at spaces, so one must follow the start time.
  const text = `${describeSelf()} \n${resolve(path)}`
  writeFileSync(draft, text)
  try {
    linkSync(draft, path)
  } catch (error) {
    if (errorCode(error) === 'EEXIST') throw error
    // Some file systems, such as exFAT, have no hard links.
    writeFileSync(path, text, { flag: 'wx' })
  } finally {
    rmSync(draft)
  }
}

/** The id of the running process that holds a lock file, if there is one. It may be this one. */
export function findLockHolder(path: string): number | undefined {
  return findRunning(readOwner(path) ?? '', path)
}

/** The functions that release this process's locks. */
const releases = new Set<() => void>()

function releaseAll(): void {
  for (const release of releases) release()
}

/**
 * Holds a lock file until the returned function is called, or this process ends. A dead process's
 * lock is taken over. If a running process holds it, even this one, `onHeld` makes the error.
 */
export function takeLock(path: string, onHeld: (pid: number) => Error): () => void {
  mkdirSync(dirname(path), { recursive: true })
  try {
    create(path)
  } catch (error) {
    if (errorCode(error) !== 'EEXIST') throw error
    clearIfAbandoned(path, onHeld)
    return takeLock(path, onHeld)
  }
  function release(): void {
    // A second call must not remove the lock of whoever has taken it since.
    if (!releases.delete(release)) return
    if (releases.size === 0) process.off('exit', releaseAll)
    rmSync(path, { force: true })
  }
  if (releases.size === 0) process.on('exit', releaseAll)
  releases.add(release)
  return release
}

function clearIfAbandoned(path: string, onHeld: (pid: number) => Error): void {
  const owner = readOwner(path)
  if (owner === undefined) return
  const holder = findRunning(owner, path)
  if (holder) throw onHeld(holder)
  // Two processes may find the same dead owner. Only one at a time may clear its lock.
  const releaseTakeover = takeLock(`${path}.takeover`, onHeld)
  try {
    if (readOwner(path) === owner) rmSync(path, { force: true })
  } finally {
    releaseTakeover()
  }
}
