import { cpSync, readFileSync, writeFileSync } from 'node:fs'
import { join, relative, sep } from 'node:path'
import { findReachable, localLink } from './links.mjs'
import { root } from './setup.mjs'
import { isTest, sourceCondition } from './workspace.mjs'

/** Copies what a built package lists in `files`, without the tests that sit beside its source. */
export function copyFiles({ folder, manifest }, destination) {
  const filter = (path) => !isTest(path)
  for (const entry of manifest.files.filter((each) => !each.startsWith('!')))
    cpSync(join(folder, entry), join(destination, entry), { recursive: true, filter })
}

/** Copies the README, and puts the pages that it leads to in manual/, laid out as they are here. */
function copyReadme(folder, destination) {
  const readme = join(folder, 'README.md')
  const inManual = (path) => join('manual', relative(root, path))
  const text = readFileSync(readme, 'utf8').replace(localLink, (link, file) =>
    file ? link.replace(file, inManual(join(folder, file)).replaceAll(sep, '/')) : link,
  )
  writeFileSync(join(destination, 'README.md'), text)
  for (const path of findReachable(readme)) cpSync(path, join(destination, inManual(path)))
}

/** Lays a built package out as it is published, with nothing that works only in the checkout. */
export function stage({ folder, manifest }, destination) {
  copyFiles({ folder, manifest }, destination)
  copyReadme(folder, destination)
  cpSync(join(folder, 'LICENSE'), join(destination, 'LICENSE'))
  const { scripts, devDependencies, ...published } = manifest
  published.files = [...manifest.files.filter((each) => !each.startsWith('!')), 'manual']
  const dropSource = (key, value) => (key === sourceCondition ? undefined : value)
  writeFileSync(join(destination, 'package.json'), `${JSON.stringify(published, dropSource, 2)}\n`)
}
