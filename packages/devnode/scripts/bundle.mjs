// Bundles the command, which then starts several times sooner, and the Web Worker's script, which
// then needs nothing from the app's bundler.
import { createRequire } from 'node:module'
import { dirname } from 'node:path'
import { forNode, writeBundles } from '../../../scripts/writeBundles.mjs'

const findPackage = (name) =>
  dirname(createRequire(import.meta.url).resolve(`${name}/package.json`))

await writeBundles(
  [
    { ...forNode, entryPoints: ['dist/cli/main.js'], outfile: 'dist/bundle/cli.js' },
    {
      platform: 'browser',
      minify: true,
      // Next.js takes `typeof window` to be 'object' in all browser code, but a worker has none.
      define: { window: 'undefined', process: 'undefined' },
      entryPoints: ['dist/worker/thread.js'],
      outfile: 'dist/bundle/worker.js',
    },
  ],
  // scripts/predeploys.mjs copies a contract from this one.
  [findPackage('@safe-global/safe-singleton-factory')],
)
