import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { networkNames } from '../src/chain/networks'
import { appFolder, runCommand } from './lib/command'
import { exportSite } from './lib/exportSite'
import { defaultSettingsFile, readSettings } from './lib/settingsFile'
import { shieldkit } from './lib/shieldkit'

const flags = {
  'base-path': {
    value: 'PATH',
    help: 'The sub-path that the site is served under, such as /games',
  },
}

await runCommand('npm run export', flags, async (values) => {
  const basePath = toBasePath(String(values['base-path'] ?? ''))
  const { networks } = readSettings(defaultSettingsFile)
  await shieldkit(['build', '--network', 'seismic'])
  exportSite({ basePath })

  const out = join(appFolder, 'out')
  // Without this file, GitHub Pages hides the _next folder.
  writeFileSync(join(out, '.nojekyll'), '')
  console.log(`The site is in ${out}. Serve that folder at ${basePath}/`)
  for (const name of networkNames) {
    console.log(
      `The ${name} games run on ${networks[name]?.rpcUrl ?? "a chain in each visitor's browser"}`,
    )
  }
})

function toBasePath(text: string): string {
  const parts = text.split('/').filter(Boolean)
  if (parts.some((part) => !/^[\w~-][\w.~-]*$/.test(part))) {
    throw new Error(`--base-path takes a path such as /games, not "${text}".`)
  }
  return parts.map((part) => `/${part}`).join('')
}
