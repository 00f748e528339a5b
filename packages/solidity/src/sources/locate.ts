import { readdirSync, realpathSync, statSync } from 'node:fs'
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path'
import { fileURLToPath } from 'node:url'

const packageFolder = fileURLToPath(new URL('../..', import.meta.url))
const standardContract = /^(?:@shieldkit|shieldkit)\/solidity\/(contracts\/.*)$/
const forgeStdFile = /^((?:.*\/)?forge-std)\/(?:src\/)?(.*)$/

/** A file's name in a build: its path from the root, or its whole path if it lies outside. */
export function sourceName(root: string, path: string): string {
  const whole = resolve(root, path)
  const inside = relative(root, whole)
  const name = inside.split(sep)[0] === '..' || isAbsolute(inside) ? whole : inside
  return name.split(sep).join('/')
}

function* packageFolders(from: string): Generator<string> {
  for (let folder = from; ; folder = dirname(folder)) {
    yield join(folder, 'node_modules')
    if (folder === dirname(folder)) return
  }
}

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile()
  } catch {
    return false
  }
}

/** The folders around a file, up to the library folder that it is in. */
function foldersInLibrary(file: string, libs: string[]): string[] {
  const folder = dirname(file)
  const isInside = libs.some((lib) => folder.startsWith(lib + sep))
  return isInside ? [folder, ...foldersInLibrary(folder, libs)] : []
}

/**
 * Where forge finds an import that is not under the root: in one of the project's `libs`, or in the
 * library that the importer is part of.
 */
export function findInLibraries(
  name: string,
  root: string,
  libs: string[],
  importer?: string,
): string | undefined {
  if (isFile(resolve(root, name))) return undefined
  const folders = libs.map((folder) => resolve(root, folder))
  return [...(importer ? foldersInLibrary(importer, folders) : []), ...folders]
    .map((folder) => join(folder, name))
    .find(isFile)
}

function hasFiles(folder: string): boolean {
  try {
    return readdirSync(folder).some((name) => !name.startsWith('.'))
  } catch {
    return false
  }
}

/**
 * A file of forge-std comes from the project's own copy, or else from ours, and the two are never
 * mixed. A git submodule that was not checked out is an empty folder, and counts as no copy.
 */
function forgeStdPaths(name: string, root: string, packages: string[]): string[] {
  const [, folder, file] = forgeStdFile.exec(name) ?? []
  if (!folder || !file) return []
  const named = resolve(root, folder)
  const usual = [join(root, 'lib'), ...packages].map((parent) => join(parent, 'forge-std'))
  const own = [named, ...usual].find(hasFiles)
  if (!own) return [join(packageFolder, 'contracts/forge-std', file)]
  return folder === 'forge-std' ? [join(own, 'src', file)] : []
}

/** Where a source may be: under the root, in a `node_modules` above it or its importer, or among ours. */
export function candidatePaths(name: string, root: string, importer?: string): string[] {
  const starts = importer ? [root, dirname(realpathSync(importer))] : [root]
  const packages = starts.flatMap((start) => [...packageFolders(start)])
  const standard = standardContract.exec(name)?.[1]
  return [
    resolve(root, name),
    ...packages.map((folder) => join(folder, name)),
    ...(standard ? [join(packageFolder, standard)] : []),
    ...forgeStdPaths(name, root, packages),
  ]
}
