// Copies the built packages into dist/, which is what the root package `shieldkit` ships. Their
// imports of each other become relative paths. Bundling them as dependencies instead would bundle
// what they depend on too, and give an app second copies of code that it already has.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join, relative, sep } from 'node:path'
import { root } from './setup.mjs'
import { copyFiles } from './stage.mjs'
import { packages } from './workspace.mjs'

const dist = join(root, 'dist')
const ownImport = /^(?!\s*\*)(.*(?:from|import)\s*\(?)(['"])@shieldkit\/([\w-]+)([^'"]*)\2/gm

function pathTo(name, subpath, importer) {
  const target = packages.find((each) => each.name === name)?.manifest.exports[`.${subpath}`]
  if (!target)
    throw new Error(`${importer} imports @shieldkit/${name}${subpath}, which is no entry.`)
  return relative(dirname(importer), join(dist, name, target.default)).replaceAll(sep, '/')
}

function relink(path) {
  const text = readFileSync(path, 'utf8')
  let linked = text
  // One line of a declaration file may have several imports, and each pass takes its last.
  for (let before; before !== linked; ) {
    before = linked
    linked = linked.replace(ownImport, (_, lead, quote, name, subpath) => {
      return lead + quote + pathTo(name, subpath, path) + quote
    })
  }
  if (linked !== text) writeFileSync(path, linked)
}

rmSync(dist, { recursive: true, force: true })
for (const { name, folder, manifest } of packages) {
  copyFiles({ folder, manifest }, join(dist, name))
  const { version, type, sideEffects } = manifest
  writeFileSync(
    join(dist, name, 'package.json'),
    `${JSON.stringify({ version, type, sideEffects })}\n`,
  )
}
// A bundle imports no package, and a template's imports are adapted when an app is made from it.
for (const file of readdirSync(dist, { recursive: true }))
  if (/\.(js|tsx?)$/.test(file) && !/[\\/](bundle|templates)[\\/]/.test(file))
    relink(join(dist, file))
