// Builds the package in the current folder into its dist/.
import { spawnSync } from 'node:child_process'
import { rmSync } from 'node:fs'
import { basename } from 'node:path'
import { generate } from './generate.mjs'
import { packages } from './workspace.mjs'

generate(packages.filter(({ name }) => name === basename(process.cwd())))
// tsc leaves the output of a source that has moved, which would then be published.
rmSync('dist', { recursive: true, force: true })
const { status } = spawnSync('tsc --project tsconfig.build.json', { stdio: 'inherit', shell: true })
process.exitCode = status ?? 1
