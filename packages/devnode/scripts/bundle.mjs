// Bundles the command, which then starts several times sooner, and the Web Worker's scripts, which
// then need nothing from the app's bundler.
import { cpSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { forNode, writeBundles } from '../../../scripts/writeBundles.mjs'
import { networks } from '../dist/networks/index.js'

const findPackage = (name) =>
  dirname(createRequire(import.meta.url).resolve(`${name}/package.json`))

const forWorker = {
  platform: 'browser',
  minify: true,
  // Next.js takes `typeof window` to be 'object' in all browser code, but a worker has none.
  define: { window: 'undefined', process: 'undefined' },
}

/** A worker that holds one network's rules, and fetches the extras when it first needs them. */
function describeWorker(network) {
  const setup = (build) => {
    build.onLoad({ filter: /dist[\\/]networks[\\/]index\.js$/ }, () => ({
      contents: `import { ${network} } from './${network}/index.js'; export const networks = { ${network} }`,
    }))
    build.onLoad({ filter: /dist[\\/]extras\.js$/ }, () => ({
      contents: "export { extras } from './worker/extras.js'",
    }))
  }
  return {
    ...forWorker,
    entryPoints: ['dist/worker/thread.js'],
    outfile: `dist/bundle/${network}Worker.js`,
    plugins: [{ name: 'lean worker', setup }],
    // Minifying would drop these comments from the source. Turbopack reads webpack's.
    banner: {
      js: 'const importUrl = (url) => import(/* webpackIgnore: true */ /* @vite-ignore */ url);',
    },
  }
}

// As a dependency, the addon would bring an install script and a fallback that we don't use. It looks
// for its binaries beside its bundle.
const addon = findPackage('secp256k1')
cpSync(join(addon, 'prebuilds'), 'dist/bundle/prebuilds', { recursive: true })
cpSync(join(addon, 'src/secp256k1/COPYING'), 'dist/bundle/prebuilds/LICENSE-libsecp256k1.txt')

await writeBundles(
  [
    { ...forNode, entryPoints: ['dist/cli/main.js'], outfile: 'dist/bundle/cli.js' },
    {
      platform: 'node',
      format: 'cjs',
      entryPoints: [join(addon, 'bindings.js')],
      outfile: 'dist/bundle/secp256k1.cjs',
    },
    { ...forWorker, entryPoints: ['dist/extras.js'], outfile: 'dist/bundle/extras.js' },
    ...Object.keys(networks).map(describeWorker),
  ],
  // scripts/predeploys.mjs copies a contract from this one.
  [findPackage('@safe-global/safe-singleton-factory')],
)
