import { networkNames, networks } from '../src/chain/networks'
import { type Flags, runCommand } from './lib/command'
import { choosePort } from './lib/ports'
import { shieldkit } from './lib/shieldkit'

const flags: Flags = { port: { value: 'PORT', help: "The app's port (3000). 0 picks a free one" } }
for (const name of networkNames) {
  const { portFlag, port } = networks[name]
  flags[portFlag] = { value: 'PORT', help: `The ${name} node's port (${port})` }
}

await runCommand('npm start', flags, async (values) => {
  const ports: Record<string, number> = {}
  for (const name of networkNames) {
    const { portFlag: flag, port: fallback } = networks[name]
    ports[name] = await choosePort(values, { flag, fallback, user: `the ${name} node` })
  }
  ports.app = await choosePort(values, { flag: 'port', fallback: 3000, user: 'the app' })

  const serve = [process.execPath, '--import', 'tsx', 'scripts/devServer.ts']
  await shieldkit(['dev', '--', ...serve], { DEMO_PORTS: JSON.stringify(ports) })
})
