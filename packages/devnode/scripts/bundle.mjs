// Bundles the command, which then starts several times sooner, and the Web Worker's script, which
// then needs nothing from the app's bundler.
import { mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { build } from 'esbuild'

const shared = { bundle: true, format: 'esm', target: 'es2022', metafile: true, write: false }

const results = await Promise.all([
  build({
    ...shared,
    entryPoints: ['dist/cli/main.js'],
    outfile: 'dist/bundle/cli.js',
    platform: 'node',
    minifyWhitespace: true,
    legalComments: 'none',
    // It reads its .wasm file from beside itself.
    external: ['tiny-secp256k1', 'bufferutil', 'utf-8-validate'],
    banner: {
      js: "import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);",
    },
  }),
  build({
    ...shared,
    entryPoints: ['dist/worker/thread.js'],
    outfile: 'dist/bundle/worker.js',
    platform: 'browser',
    minify: true,
    // Next.js takes `typeof window` to be 'object' in all browser code, but a worker has none.
    define: { window: 'undefined', process: 'undefined' },
  }),
])

/** The licence of each package that has code in a bundle. */
function collectLicences() {
  const inputs = results
    .flatMap(({ metafile }) => Object.values(metafile.outputs))
    .flatMap((output) => Object.keys(output.inputs))
  const folders = inputs.flatMap(
    (path) => path.match(/.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? [],
  )
  // scripts/predeploys.mjs copies a contract from this one.
  const factory = '@safe-global/safe-singleton-factory/package.json'
  folders.push(dirname(createRequire(import.meta.url).resolve(factory)))
  return [...new Set(folders)].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json')))
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry))
    const text = file ? readFileSync(join(folder, file), 'utf8') : ''
    return `# ${name} ${version} (${license}). Its source is the npm package of that name.\n\n${text}`
  })
}

/** A node that is starting never reads half a file. */
function writeWhole(path, contents) {
  mkdirSync(dirname(path), { recursive: true })
  writeFileSync(`${path}.new`, contents)
  renameSync(`${path}.new`, path)
}

for (const { path, contents } of results.flatMap(({ outputFiles }) => outputFiles))
  writeWhole(path, contents)
writeWhole('dist/bundle/LICENSES.txt', collectLicences().join('\n\n'))
