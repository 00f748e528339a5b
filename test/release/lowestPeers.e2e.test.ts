import { join } from 'node:path'
import { expect, test } from 'vitest'
import { root } from '../../scripts/setup.mjs'
import { readManifest } from '../../scripts/workspace.mjs'
import { run, temporaryFolder } from '../support/processes.js'

const peers = ['viem', 'wagmi']

test('the clients and hooks pass their tests on the lowest viem and wagmi that we promise', async () => {
  const { peerDependencies } = readManifest(root)
  const lowest = peers.map((name) => /[\d.]+/.exec(peerDependencies[name])[0])
  const clone = temporaryFolder()
  const specifiers = peers.map((name, index) => `${name}@${lowest[index]}`).join(' ')
  await run(`git clone --quiet "${root}" .`, clone)
  await run(`npm install --ignore-scripts --no-audit --force -D --save-exact ${specifiers}`, clone)
  const installed = peers.map((name) => readManifest(join(clone, 'node_modules', name)).version)
  expect(installed).toEqual(lowest)

  // The size test weighs us against the viem of the lock file.
  const projects = '--project viem-shielded --project react --exclude "**/cost.test.ts"'
  await run(`SHIELDKIT_QUICK_TESTS=1 npx vitest run ${projects}`, clone)
})
