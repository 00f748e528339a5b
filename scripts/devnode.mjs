import { setup } from './setup.mjs'

setup()
await import('../packages/devnode/bin/shieldkit-devnode.js')
