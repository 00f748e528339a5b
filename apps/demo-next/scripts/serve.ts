import { resolve } from 'node:path'
import { runCommand } from './lib/command'
import { servedFolder } from './lib/exportSite'
import { shieldkit } from './lib/shieldkit'

const flags = {
  port: { value: 'PORT', help: 'The port of the site and its nodes (PORT, or 3000)' },
  host: { value: 'ADDRESS', help: 'The address to listen on (0.0.0.0)' },
  data: { value: 'FOLDER', help: "Where the keys and chains are kept (the app's .shieldkit-data)" },
  'trust-proxy': { help: "Take each visitor's address from X-Forwarded-For" },
  'max-chain-size': { value: 'MIB', help: 'Refuse writes once a chain has this size (256)' },
  'no-build': { help: 'Serve the site as it was last built' },
}

await runCommand('npm run serve', flags, async (values) => {
  // npm runs scripts in the package's folder, and keeps the user's own in INIT_CWD.
  if (values.data) values.data = resolve(process.env.INIT_CWD ?? '', String(values.data))
  const given = Object.entries(values).map(([name, value]) =>
    value === true ? `--${name}` : `--${name}=${value}`,
  )
  await shieldkit(['serve', '--build', 'build:served', '--static', servedFolder, ...given])
})
