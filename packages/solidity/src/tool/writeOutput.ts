import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join, sep } from 'node:path'
import { isFile } from '../sources/locate.js'
import { UsageError } from '../UsageError.js'
import { moduleHeading } from './artifacts.js'

/** Leaves an unchanged file alone, and never shows a watching bundler half of one. */
export function writeIfChanged(path: string, text: string): void {
  if (existsSync(path) && readFileSync(path, 'utf8') === text) return
  mkdirSync(dirname(path), { recursive: true })
  const draft = `${path}.${process.pid}.tmp`
  writeFileSync(draft, text)
  renameSync(draft, path)
}

export function refuseForeignModule(out: string): void {
  const path = join(out, 'index.ts')
  if (!existsSync(path) || readFileSync(path, 'utf8').includes(moduleHeading.trim())) return
  throw new UsageError(
    `${path} was not written by shieldkit-solc, and would be lost. Choose another output folder, or remove it.`,
  )
}

/** Artifacts go in folders named after their sources, so the sources' own folder can't hold them. */
export function refuseBlockedFolders(out: string, files: string[]): void {
  const blocked = [out, ...files.map((file) => dirname(join(out, file)))].find(isFile)
  if (blocked)
    throw new UsageError(
      `${blocked} is a file, where the output needs a folder. Choose another output folder.`,
    )
}

function isEmpty(folder: string): boolean {
  return existsSync(folder) && readdirSync(folder).length === 0
}

/** Removes artifacts that an earlier build wrote, and the folders that this empties. */
export function removeArtifacts(out: string, files: string[]): void {
  const paths = files.map((file) => join(out, file))
  for (const path of paths.filter((each) => each.startsWith(out + sep) && each.endsWith('.json'))) {
    rmSync(path, { force: true })
    for (let folder = dirname(path); folder !== out && isEmpty(folder); folder = dirname(folder))
      rmdirSync(folder)
  }
}
