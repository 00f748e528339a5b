// Bundles the command, which then starts several times sooner, and the Web Worker's script, which
// then needs nothing from the app's bundler.
import { createRequire } from 'node:module'
import { dirname } from 'node:path'
import { forNode, writeBundles } from '../../../scripts/writeBundles.mjs'

// scripts/predeploys.mjs copies a contract from this one.
const factory = '@safe-global/safe-singleton-factory/package.json'

await writeBundles(
  [
    { ...forNode, entryPoints: ['dist/cli/main.js'], outfile: 'dist/bundle/cli.js' },
    {
      entryPoints: ['dist/worker/thread.js'],
      outfile: 'dist/bundle/worker.js',
      platform: 'browser',
      minify: true,
      // Next.js takes `typeof window` to be 'object' in all browser code, but a worker has none.
      define: { window: 'undefined', process: 'undefined' },
    },
  ],
  [dirname(createRequire(import.meta.url).resolve(factory))],
)
