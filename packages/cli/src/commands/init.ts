import { join } from 'node:path'
import type { Command } from 'commander'
import {
  findAppManager,
  getRunningManager,
  installDependencies,
  type PackageManager,
  packageManagerOption,
  showProgress,
} from '../scaffold/packageManager.js'
import { planInit } from '../scaffold/planInit.js'
import { writeNewFiles } from '../scaffold/template.js'
import { writeTarballs } from '../scaffold/vendor.js'
import { writeText } from '../utils/files.js'
import { log } from '../utils/log.js'

type Flags = { install: boolean; packageManager?: PackageManager }

export function register(command: Command): void {
  command
    .option('--no-install', 'change the files, and leave the install to you')
    .addOption(packageManagerOption("the app's own"))
    .action(init)
}

async function init(flags: Flags): Promise<void> {
  const root = process.cwd()
  const manager = flags.packageManager ?? findAppManager(root) ?? getRunningManager()
  const { added, edited, packages, notes } = planInit(root, manager)
  await showProgress('Adding Shieldkit', async () => {
    await writeTarballs(root, packages)
    writeNewFiles(root, added)
    for (const [name, text] of Object.entries(edited)) writeText(join(root, name), text)
  })
  for (const name of [...Object.keys(added), ...packages.map(({ tarball }) => tarball)])
    log(`  added    ${name}`)
  for (const name of Object.keys(edited)) log(`  changed  ${name}`)
  for (const note of notes) log(`\n${note}`)

  const advice = `The files are in place. Mend that, and run \`${manager} install\` to finish.`
  if (flags.install) await installDependencies(manager, root, advice)
  const install = flags.install ? '' : `${manager} install && `
  log(`\nTo start the chain and the app:\n\n  ${install}${manager} run dev\n`)
}
