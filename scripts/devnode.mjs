import { setup } from './setup.mjs'

await setup(['packages/devnode'])
await import('../packages/devnode/bin/shieldkit-devnode.js')
