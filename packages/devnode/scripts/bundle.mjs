// Bundles the command, which then starts several times sooner, and the Web Worker's scripts, which
// then need nothing from the app's bundler.
import { createRequire } from 'node:module'
import { dirname } from 'node:path'
import { forNode, writeBundles } from '../../../scripts/writeBundles.mjs'
import { networkDefaults } from '../dist/networks/defaults.js'

const findPackage = (name) =>
  dirname(createRequire(import.meta.url).resolve(`${name}/package.json`))

await writeBundles(
  [
    { ...forNode, entryPoints: ['dist/cli/main.js'], outfile: 'dist/bundle/cli.js' },
    ...Object.keys(networkDefaults).map((network) => ({
      platform: 'browser',
      minify: true,
      // Next.js takes `typeof window` to be 'object' in all browser code, but a worker has none.
      define: { window: 'undefined', process: 'undefined' },
      entryPoints: [`dist/worker/${network}Thread.js`],
      outfile: `dist/bundle/${network}Worker.js`,
    })),
  ],
  // scripts/predeploys.mjs copies a contract from this one.
  [findPackage('@safe-global/safe-singleton-factory')],
)
