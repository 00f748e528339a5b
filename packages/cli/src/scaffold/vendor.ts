import { createHash } from 'node:crypto'
import {
  constants,
  copyFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { CliError } from '../runtime/errors.js'
import { isInRootPackage, ownFolder } from '../utils/ownPackage.js'
import { runManager } from './packageManager.js'

// Our packages are not on the registry, so an app gets tarballs of the copies that this command
// runs from: a clone's, or those installed from git or from tarballs. Being in the app's own
// folder, they also install on another machine.

/** One of our packages, and the tarball's path in the app. */
export type OwnPackage = { name: string; folder: string; tarball: string }

const readManifest = (folder: string) =>
  JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))

const isOurs = (name: string) => name.startsWith('@shieldkit/')

function findFolder(name: string, dependent: string): string {
  const searched = createRequire(join(dependent, 'package.json')).resolve.paths(name) ?? []
  const found = searched.map((each) => join(each, name)).find((path) => existsSync(path))
  if (found) return realpathSync(found)
  throw new CliError(`The app needs ${name}. Install its tarball beside this command's first.`)
}

/** The folders of the command, of the React package, and of all ours that those two need. */
function findFolders(): string[] {
  if (isInRootPackage) return [join(ownFolder, '../..')]
  const folders = new Map([
    ['@shieldkit/cli', ownFolder],
    ['@shieldkit/react', findFolder('@shieldkit/react', ownFolder)],
  ])
  // The loop also visits the entries that it adds.
  for (const folder of folders.values()) {
    const { dependencies, peerDependencies } = readManifest(folder)
    for (const name of Object.keys({ ...dependencies, ...peerDependencies }).filter(isOurs))
      if (!folders.has(name)) folders.set(name, findFolder(name, folder))
  }
  return [...folders.values()]
}

/** A short hash of the files that a package ships. */
export function hashPackage(folder: string): string {
  const hash = createHash('sha256')
  const add = (entry: string) => {
    const path = join(folder, entry)
    const stats = statSync(path, { throwIfNoEntry: false })
    if (stats?.isFile()) hash.update(entry).update(readFileSync(path))
    else if (stats) for (const name of readdirSync(path).sort()) add(`${entry}/${name}`)
  }
  for (const entry of ['package.json', ...readManifest(folder).files]) add(entry)
  return hash.digest('hex').slice(0, 8)
}

/** The name that `npm pack` gives a package's tarball, without its extension. */
function getPackedName(folder: string): string {
  const { name, version } = readManifest(folder)
  return `${name.replace('@', '').replace('/', '-')}-${version}`
}

export function findOwnPackages(): OwnPackage[] {
  return findFolders().map((folder) => ({
    name: readManifest(folder).name,
    folder,
    // Yarn 1 caches a tarball by its path in the app, and would install another app's older one.
    tarball: `vendor/${getPackedName(folder)}-${hashPackage(folder)}.tgz`,
  }))
}

export function toDependencies(packages: readonly OwnPackage[]): Record<string, string> {
  return Object.fromEntries(packages.map(({ name, tarball }) => [name, `file:${tarball}`]))
}

/**
 * Makes each of our packages that this one needs an optional peer, which the app's own list then
 * supplies. pnpm, Yarn and Bun would ask the registry for a dependency, and all but Yarn for a
 * required peer. The scope there is not ours, so whoever took it would get their code run.
 */
function toOptionalPeers(manifest: Record<string, Record<string, unknown> | undefined>): object {
  const dependencies = { ...manifest.dependencies }
  const peerDependencies = { ...manifest.peerDependencies }
  const peerDependenciesMeta = { ...manifest.peerDependenciesMeta }
  for (const name of Object.keys({ ...dependencies, ...peerDependencies }).filter(isOurs)) {
    delete dependencies[name]
    peerDependencies[name] = '*'
    peerDependenciesMeta[name] = { optional: true }
  }
  return { ...manifest, dependencies, peerDependencies, peerDependenciesMeta }
}

/** Copies a package without its scripts, so that npm does not try to build it again. */
function stage(folder: string, destination: string): string {
  const { scripts, devDependencies, workspaces, overrides, ...manifest } = readManifest(folder)
  for (const entry of [...manifest.files, 'README.md', 'LICENSE'])
    if (existsSync(join(folder, entry)))
      cpSync(join(folder, entry), join(destination, entry), { recursive: true })
  writeFileSync(
    join(destination, 'package.json'),
    JSON.stringify(toOptionalPeers(manifest), null, 2),
  )
  return destination
}

/** Writes the packages' tarballs into an app. One that is there already is kept. */
export async function writeTarballs(root: string, packages: readonly OwnPackage[]): Promise<void> {
  const missing = packages.filter(({ tarball }) => !existsSync(join(root, tarball)))
  if (missing.length === 0) return
  const staging = mkdtempSync(join(tmpdir(), 'shieldkit-pack-'))
  try {
    const folders = missing.map(({ folder }, index) => stage(folder, join(staging, `${index}`)))
    await runManager(
      ['npm', 'pack', '--loglevel=error', ...folders],
      staging,
      'Nothing was changed.',
    )
    mkdirSync(join(root, 'vendor'), { recursive: true })
    for (const { folder, tarball } of missing) {
      const packed = join(staging, `${getPackedName(folder)}.tgz`)
      copyFileSync(packed, join(root, tarball), constants.COPYFILE_EXCL)
    }
  } finally {
    rmSync(staging, { recursive: true, force: true })
  }
}
