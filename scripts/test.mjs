import { npm, setup } from './setup.mjs'

setup()
npm('exec', '--', 'vitest', 'run', ...process.argv.slice(2))
