// Runs the `generate` script of each workspace whose contracts, compiler or output have changed.
import { execSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { root } from './setup.mjs'
import { isTest, listFiles, workspaces } from './workspace.mjs'

const stamps = join(root, '.cache/generate')
const compiler = ['src', 'contracts'].map((name) => join(root, 'packages/solidity', name))

const generator = ['config', 'project'].map((name) => join(root, 'packages/cli/src', name))

function fingerprint(folder) {
  const config = join(folder, 'shieldkit.config.ts')
  const appInputs = existsSync(config) ? [config, ...generator.flatMap(listFiles)] : []
  const own = ['contracts', 'scripts', 'generated', 'src/generated'].map((name) =>
    join(folder, name),
  )
  const files = [...compiler, ...own]
    .flatMap(listFiles)
    .filter((path) => !isTest(path) && !basename(path).startsWith('.'))
  const hash = createHash('sha256')
  for (const path of [
    join(root, 'package-lock.json'),
    join(folder, 'package.json'),
    ...files,
    ...appInputs,
  ])
    hash.update(path).update(readFileSync(path))
  return hash.digest('hex')
}

export function generate(targets) {
  for (const { name, folder, manifest } of targets) {
    if (!manifest.scripts?.generate) continue
    const stamp = join(stamps, name)
    if (existsSync(stamp) && readFileSync(stamp, 'utf8') === fingerprint(folder)) continue
    execSync('npm run --silent generate', { cwd: folder, stdio: 'inherit' })
    mkdirSync(stamps, { recursive: true })
    writeFileSync(stamp, fingerprint(folder))
  }
}

if (process.argv[1] === import.meta.filename) generate(workspaces)
