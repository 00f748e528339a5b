import { readdirSync } from 'node:fs'
import { expect, test } from 'vitest'
import { root } from '../../scripts/setup.mjs'
import { packages } from '../../scripts/workspace.mjs'
import { run, temporaryFolder } from '../support/processes.js'

test('npm run pack works as the first command in a fresh clone', async () => {
  const clone = temporaryFolder()
  await run(`git clone --quiet "${root}" . && npm run pack`, clone)
  expect(readdirSync(clone).filter((name) => name.endsWith('.tgz'))).toEqual(
    packages.map(({ name, manifest }) => `shieldkit-${name}-${manifest.version}.tgz`),
  )
})
