import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { root } from './setup.mjs'

/** The export condition under which an entry resolves to its TypeScript source. */
export const sourceCondition = 'shieldkit-source'

export function readManifest(folder) {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
}

function findWorkspaces(parent) {
  return readdirSync(join(root, parent))
    .map((name) => ({ name, folder: join(root, parent, name) }))
    .filter(({ folder }) => existsSync(join(folder, 'package.json')))
    .map((found) => ({ ...found, manifest: readManifest(found.folder) }))
}

/** The published packages: `name` is that of the folder, and of the root package's subpath. */
export const packages = findWorkspaces('packages')

export const packageFolders = packages.map(({ name }) => `packages/${name}`)

export const workspaces = [...packages, ...findWorkspaces('apps')]

/** Each entry of each package, with the path of its source. */
export const entries = packages.flatMap(({ folder, manifest }) =>
  Object.entries(manifest.exports ?? {})
    .filter(([, target]) => target[sourceCondition])
    .map(([subpath, target]) => ({
      specifier: manifest.name + subpath.slice(1),
      source: join(folder, target[sourceCondition]),
    })),
)

/** The files in a folder and all its subfolders, in a fixed order. A missing folder has none. */
export function listFiles(folder) {
  if (!existsSync(folder)) return []
  return readdirSync(folder, { withFileTypes: true })
    .flatMap((entry) => {
      const path = join(folder, entry.name)
      return entry.isDirectory() ? listFiles(path) : [path]
    })
    .sort()
}

export function isTest(path) {
  return /\.test(-d)?\.[^/\\]+$|__snapshots__/.test(path)
}
