import { spawnSync } from 'node:child_process'
import { copyFileSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { temporaryFolder } from '../../test/support/node.js'
import { startServer } from '../internal.js'
import { findLockHolder, takeLock } from './fileLock.js'

const isLinux = process.platform === 'linux'
const take = (path: string) => takeLock(path, (pid) => new Error(`held by ${pid}`))
const { ppid } = process
const deadPid = spawnSync(process.execPath, ['--version']).pid

function leaveLock(text: string) {
  const path = join(temporaryFolder(), 'lock')
  writeFileSync(path, text)
  return path
}

function expectTakeover(text: string) {
  const path = leaveLock(text)
  expect(findLockHolder(path)).toBeUndefined()
  const release = take(path)
  expect(findLockHolder(path)).toBe(process.pid)
  release()
  expect(readdirSync(dirname(path))).toEqual([])
}

test('a second node in one process is refused, until the first has closed', async () => {
  const options = { state: join(temporaryFolder(), 'state'), port: 0 }
  const first = await startServer(options)
  onTestFinished(first.close)
  await expect(startServer(options)).rejects.toThrow(`Another node (process ${process.pid})`)
  expect(findLockHolder(`${options.state}.lock`)).toBe(process.pid)
  await first.close()
  await (await startServer(options)).close()
})

test("releasing twice leaves the next holder's lock", () => {
  const path = join(temporaryFolder(), 'new', 'lock')
  const release = take(path)
  release()
  onTestFinished(take(path))
  release()
  expect(() => take(path)).toThrow(`held by ${process.pid}`)
})

test('a copy of a held lock is taken over, but the same lock under another path is not', () => {
  const [folder, backup] = [temporaryFolder(), temporaryFolder()]
  onTestFinished(take(join(folder, 'lock')))
  symlinkSync(folder, join(backup, 'link'))
  expect(() => take(join(backup, 'link', 'lock'))).toThrow(`held by ${process.pid}`)
  copyFileSync(join(folder, 'lock'), join(backup, 'lock'))
  take(join(backup, 'lock'))()
  expect(findLockHolder(join(folder, 'lock'))).toBe(process.pid)
})

test.each([
  ['a dead process', `${deadPid} 1`],
  ['a dead command of 0.1.0', `${deadPid}`],
  ['an earlier process with our id', `${process.pid} 1`],
  ['an earlier command of 0.1.0 with our id', `${process.pid}`],
  ['nobody', ''],
])('the lock of %s is taken over', (_, text) => expectTakeover(text))

// Only Linux gives another process's start time. Elsewhere this is reported as skipped.
test.runIf(isLinux)('a lock whose id now belongs to another process is taken over', () =>
  expectTakeover(`${ppid} 1`),
)

const startTime = isLinux ? readFileSync(`/proc/${ppid}/stat`, 'utf8').split(') ').at(-1) : ''

test.each([
  ['command', `${ppid}`],
  ['node', `${ppid} ${startTime?.split(' ')[19] ?? ''}`],
])('the lock of a running %s of 0.1.0 is respected', (_, text) => {
  const path = leaveLock(text)
  expect(findLockHolder(path)).toBe(ppid)
  expect(() => take(path)).toThrow(`held by ${ppid}`)
  expect(readFileSync(path, 'utf8')).toBe(text)
})
