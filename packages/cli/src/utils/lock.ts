import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'

/** The id of the running process that holds a lock file, if there is one. */
export function findLockHolder(path: string): number | undefined {
  let pid = 0
  try {
    pid = Number(readFileSync(path, 'utf8'))
    return pid > 0 && process.kill(pid, 0) ? pid : undefined
  } catch (error) {
    // The process of another user can't be signalled, but it is running.
    return Object(error).code === 'EPERM' ? pid : undefined
  }
}

/** Holds a lock file until the returned function is called, or this process ends. */
export function takeLock(path: string, onHeld: (pid: number) => Error): () => void {
  mkdirSync(dirname(path), { recursive: true })
  for (;;) {
    try {
      writeFileSync(path, String(process.pid), { flag: 'wx' })
      break
    } catch (error) {
      if (Object(error).code !== 'EEXIST') throw error
      const holder = findLockHolder(path)
      if (holder) throw onHeld(holder)
      rmSync(path, { force: true })
    }
  }
  function release(): void {
    process.off('exit', release)
    rmSync(path, { force: true })
  }
  process.on('exit', release)
  return release
}
