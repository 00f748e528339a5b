// Type-checks the workspaces whose folders are named in the arguments, or all of them.
import { generate } from './generate.mjs'
import { install, npm } from './setup.mjs'
import { packages, workspaces } from './workspace.mjs'

const names = process.argv.slice(2)
const known = workspaces.map(({ name }) => name)
const unknown = names.find((name) => !known.includes(name))
if (unknown) {
  console.error(`There is no workspace "${unknown}". Choose from ${known.join(', ')}.`)
  process.exit(1)
}
const chosen = workspaces.filter(({ name }) => names.length === 0 || names.includes(name))

await install()
generate(new Set([...packages, ...chosen]))
npm('run', 'typecheck', ...chosen.map(({ manifest }) => `--workspace=${manifest.name}`))
