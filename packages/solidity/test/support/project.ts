import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { onTestFinished } from 'vitest'

/** A folder of files that goes away with the test. Its path has a space and an accent. */
export function createProject(files) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'my café ')))
  onTestFinished(() => rmSync(root, { recursive: true }))
  const write = (name, content) => {
    mkdirSync(dirname(join(root, name)), { recursive: true })
    writeFileSync(join(root, name), content)
  }
  for (const [name, content] of Object.entries(files)) write(name, content)
  return { root, write }
}
