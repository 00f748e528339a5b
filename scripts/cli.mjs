// Runs `shieldkit` from a clone, after installing and building the packages.
import { setup } from './setup.mjs'
import { packageFolders } from './workspace.mjs'

await setup(packageFolders)

// npm starts a script at the root, but the user's path starts from where they typed it.
process.chdir(process.env.INIT_CWD ?? '.')
await import('../packages/cli/bin/shieldkit.js')
