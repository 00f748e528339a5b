import { existsSync, readFileSync } from 'node:fs'

/** A lock file's entries, by path. A missing file has none. */
export function readLock(path) {
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).packages : {}
}

/** The path at which Node finds `name` from the package at `from`. */
function findPackage(lock, from, name) {
  const path = `${from && `${from}/`}node_modules/${name}`
  if (path in lock) return path
  return from ? findPackage(lock, from.replace(/(^|\/)[^/]+$/, ''), name) : undefined
}

/** The paths in node_modules that these workspaces need, directly or not. */
export function listNeeded(lock, workspaces) {
  const needed = new Set(workspaces)
  for (const path of needed) {
    const { resolved, link, ...entry } = lock[path] ?? {}
    if (link) needed.add(resolved)
    const peers = Object.keys(entry.peerDependencies ?? {}).filter(
      (name) => !entry.peerDependenciesMeta?.[name]?.optional,
    )
    for (const name of [
      ...Object.keys({ ...entry.dependencies, ...entry.devDependencies }),
      ...peers,
    ]) {
      const found = findPackage(lock, path, name)
      if (found) needed.add(found)
    }
  }
  return [...needed].filter((path) => path.includes('node_modules/'))
}
