// Writes bundles into the dist/bundle of the package in the current folder.
import { mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { build } from 'esbuild'

/** The options of a bundle that runs in Node. */
export const forNode = {
  platform: 'node',
  // Only from its ES module can the hashes that we don't use be left out.
  alias: { 'hash-wasm': 'hash-wasm/dist/index.esm.js' },
  minifyWhitespace: true,
  legalComments: 'none',
  external: ['bufferutil', 'utf-8-validate'],
  banner: {
    js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
  },
}

function describeLicence(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json')))
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry))
  const text = file ? readFileSync(join(folder, file), 'utf8') : ''
  return `# ${name} ${version} (${license}). Its source is the npm package of that name.\n\n${text}`
}

/** A command that is starting never reads half a file. */
function writeWhole(path, contents) {
  mkdirSync(dirname(path), { recursive: true })
  writeFileSync(`${path}.new`, contents)
  renameSync(`${path}.new`, path)
}

/**
 * Each of `bundles` is esbuild's options. The licence of each package that has code in them is
 * written too, with those of the packages in `otherFolders`.
 */
export async function writeBundles(bundles, otherFolders = []) {
  const shared = { bundle: true, format: 'esm', target: 'es2022', metafile: true, write: false }
  const results = await Promise.all(bundles.map((options) => build({ ...shared, ...options })))
  for (const { path, contents } of results.flatMap(({ outputFiles }) => outputFiles))
    writeWhole(path, contents)
  const folders = results
    .flatMap(({ metafile }) => Object.values(metafile.outputs))
    .flatMap((output) => Object.keys(output.inputs))
    .flatMap((path) => path.match(/.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? [])
  const licences = [...new Set([...folders, ...otherFolders])].sort().map(describeLicence)
  writeWhole('dist/bundle/LICENSES.txt', licences.join('\n\n'))
}
