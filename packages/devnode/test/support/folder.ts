import { mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { onTestFinished } from 'vitest'

export const makeFolder = () => realpathSync(mkdtempSync(join(tmpdir(), 'devnode é ')))

/** A folder that lasts as long as the test. */
export function temporaryFolder() {
  const folder = makeFolder()
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  return folder
}
