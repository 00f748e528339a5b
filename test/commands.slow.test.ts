import { spawnSync } from 'node:child_process'
import { chmodSync, cpSync, mkdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { root } from '../scripts/setup.mjs'
import { readManifest } from '../scripts/workspace.mjs'
import { writeFile } from './support/markdown.js'
import { temporaryFolder } from './support/processes.js'

/**
 * Runs a command in a checkout with nothing installed. Its PATH has only Node, a shell and the
 * given stand-in programs, so nothing is downloaded. test/release does a real install.
 */
function runInClone(command, programs) {
  const clone = temporaryFolder()
  for (const name of ['package.json', 'package-lock.json', 'scripts', '.ci'])
    cpSync(join(root, name), join(clone, name), { recursive: true })
  for (const name of ['packages', 'apps', 'path']) mkdirSync(join(clone, name))
  const path = join(clone, 'path')
  symlinkSync(process.execPath, join(path, 'node'))
  for (const name of ['bash', 'dirname', 'env']) {
    const found = spawnSync('sh', ['-c', `command -v ${name}`], { encoding: 'utf8' })
    symlinkSync(found.stdout.trim(), join(path, name))
  }
  for (const [name, script] of Object.entries(programs)) {
    writeFile(path, name, `#!/bin/sh\n${script}\n`)
    chmodSync(join(path, name), 0o755)
  }
  return spawnSync(command, { cwd: clone, env: { PATH: path }, shell: true, encoding: 'utf8' })
}

const { scripts } = readManifest(root)

test.each(Object.keys(scripts))('npm run %s installs before it needs a tool', (name) => {
  const command = scripts[name].replace(/npm run (\S+)/g, (_, inner) => scripts[inner])
  const { stdout, stderr, status } = runInClone(command, { npm: 'echo "npm $1"; exit 42' })
  expect({ stderr, status }).toEqual({ stderr: '', status: 42 })
  expect(stdout).toMatch(/^Installing.*\nnpm ci\n$/)
})

describe('.ci/run', () => {
  const tools = { npm: 'echo "npm $1"', 'apt-get': 'echo "apt-get $1" >&2' }
  const user = { ...tools, id: 'echo 1000' }
  const checks = 'npm ci\nnpm run\nnpm run\nnpm test\n'
  // On a Mac, the script finds Chrome outside the PATH.
  const run = (programs) =>
    runInClone(
      'bash --norc -c "$(node -p \'fs.readFileSync(".ci/run", "utf8").replace("/Applications", "/none")\')" .ci/run',
      programs,
    )

  test.each([
    ['root', { ...tools, id: 'echo 0' }, 'apt-get update\napt-get install\n'],
    [
      'a user with sudo',
      { ...user, sudo: 'echo sudo >&2; "$@"' },
      'sudo\napt-get update\nsudo\napt-get install\n',
    ],
    ['a user with Chrome', { ...user, 'google-chrome': '' }, ''],
  ])('runs the checks for %s', (_, programs, stderr) => {
    expect(run(programs)).toMatchObject({ status: 0, stdout: checks, stderr })
  })

  test('tells a user with neither what to install', () => {
    expect(run(user)).toMatchObject({ status: 1, stderr: expect.stringContaining('CHROMIUM_PATH') })
  })
})

test.each([
  ['start', ['tools/build', 'apps/demo-next']],
  ['devnode', ['tools/build', 'packages/devnode']],
  ['test', []],
])('npm run %s installs for the workspaces %j', (name, folders) => {
  const { stdout } = runInClone(scripts[name], { npm: 'echo "$@"; exit 1' })
  expect(stdout.match(/(?<=--workspace=)\S+/g) ?? []).toEqual(folders)
})

test("npm's clone for an install from git has neither the demo nor the test tools", () => {
  const folders = ['packages/cli', 'tools/build', 'tools/test', 'apps/demo-next']
  function listWorkspaces(path) {
    const clone = join(temporaryFolder(), path)
    for (const folder of ['.', ...folders])
      writeFile(clone, `${folder}/package.json`, JSON.stringify(readManifest(join(root, folder))))
    const { stdout } = spawnSync('npm pkg get name --workspaces', { cwd: clone, shell: true })
    return Object.keys(JSON.parse(stdout))
  }
  expect(listWorkspaces('shieldkit')).toHaveLength(folders.length)
  expect(listWorkspaces('.npm/_cacache/tmp/git-cloneAbc')).toEqual([
    '@shieldkit/cli',
    'build-tools',
  ])
})
