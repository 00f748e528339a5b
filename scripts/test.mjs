// Takes vitest's arguments, and --quick to leave out end-to-end tests and older or newer peers.
import { install, npm } from './setup.mjs'

const args = process.argv.slice(2)
if (args.includes('--quick')) process.env.SHIELDKIT_QUICK_TESTS = '1'
const command = args.includes('--watch') ? 'watch' : 'run'

await install()
npm('exec', '--', 'vitest', command, ...args.filter((arg) => arg !== '--quick'))
