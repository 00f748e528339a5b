// Runs one of the demo's commands, after installing and building whatever it needs.
import { setup } from './setup.mjs'

const isNamed = ['deploy', 'export', 'serve'].includes(process.argv[2])
const [command] = isNamed ? process.argv.splice(2, 1) : ['dev']

await setup(['apps/demo-next'])

// Loaded only now: in a fresh clone, neither works until the set-up has run.
await import('tsx')
await import(`../apps/demo-next/scripts/${command}.ts`)
