// Builds the root package, which is what an install from git gets.
import { setup } from './setup.mjs'
import { packageFolders } from './workspace.mjs'

await setup(packageFolders)
await import('./assemble.mjs')
