import { setup } from './setup.mjs'

setup()

// Loaded only now: in a fresh clone, neither exists until the set-up has run.
await import('tsx')
await import('../apps/demo-next/scripts/dev.ts')
