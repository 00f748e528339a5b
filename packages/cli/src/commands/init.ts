import { existsSync } from 'node:fs'
import { join } from 'node:path'
import type { Command } from 'commander'
import { installDependencies, showProgress } from '../scaffold/npm.js'
import { planInit } from '../scaffold/planInit.js'
import { writeNewFiles } from '../scaffold/template.js'
import { writeTarballs } from '../scaffold/vendor.js'
import { writeText } from '../utils/files.js'
import { log } from '../utils/log.js'

const otherLockFiles = ['pnpm-lock.yaml', 'yarn.lock', 'bun.lock', 'bun.lockb']

export function register(command: Command): void {
  command.option('--no-install', 'change the files, and leave `npm install` to you').action(init)
}

async function init(flags: { install: boolean }): Promise<void> {
  const root = process.cwd()
  const { added, edited, packages, notes } = planInit(root)
  await showProgress('Adding Shieldkit', async () => {
    await writeTarballs(root, packages)
    writeNewFiles(root, added)
    for (const [name, text] of Object.entries(edited)) writeText(join(root, name), text)
  })
  for (const name of [...Object.keys(added), ...packages.map(({ tarball }) => tarball)])
    log(`  added    ${name}`)
  for (const name of Object.keys(edited)) log(`  changed  ${name}`)
  for (const note of notes) log(`\n${note}`)

  const otherLock = otherLockFiles.find((name) => existsSync(join(root, name)))
  if (otherLock) {
    // These package managers would ask the registry for the packages that ours depend on.
    const overrides =
      packages.length > 1 ? ' First override each @shieldkit package with its file in vendor/.' : ''
    return log(`\nThe app has a ${otherLock}, so install with that package manager.${overrides}`)
  }
  const advice = 'The files are in place. Mend that, and run `npm install` to finish.'
  if (flags.install) await installDependencies(root, advice)
  log(
    `\nTo start the chain and the app:\n\n  ${flags.install ? '' : 'npm install && '}npm run dev\n`,
  )
}
