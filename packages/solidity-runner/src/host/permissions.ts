import { lstatSync, readlinkSync } from 'node:fs'
import { basename, dirname, isAbsolute, join, parse, sep } from 'node:path'
import { UsageError } from '@shieldkit/solidity/internal'
import { toTable } from '../project/toTable.js'
import { CheatcodeError } from '../vm/cheatcode.js'

export type Access = 'read' | 'write'

const grants: Record<string, Access[]> = {
  read: ['read'],
  write: ['write'],
  'read-write': ['read', 'write'],
  readwrite: ['read', 'write'],
  true: ['read', 'write'],
  none: [],
  false: [],
}

const maxLinks = 40

function isLink(path: string): boolean {
  try {
    return lstatSync(path).isSymbolicLink()
  } catch {
    return false
  }
}

/**
 * Where the system would take a path: each link is followed before the `..` after it. Unlike
 * `realpath`, it also answers for a file that is not there yet, or a link to one.
 */
function follow(from: string, path: string, links = { count: 0 }): string {
  const { root } = parse(path)
  let current = isAbsolute(path) ? root : from
  for (const name of path.slice(root.length).split(sep === '/' ? '/' : /[\\/]/)) {
    current = join(current, name)
    if (!isLink(current)) continue
    if (++links.count > maxLinks) throw new CheatcodeError(`the links in ${path} form a loop`)
    current = follow(dirname(current), readlinkSync(current), links)
  }
  return current
}

function readRules(setting: unknown): { path: string; allows: Access[] }[] {
  return [setting].flat().map((rule) => {
    const { path, access } = toTable(rule)
    const allows = Object.hasOwn(grants, `${access}`) ? grants[`${access}`] : undefined
    if (typeof path === 'string' && allows) return { path, allows }
    throw new UsageError(
      'fs_permissions in foundry.toml must be a list such as [{ access = "read", path = "./data" }]. The access is "read", "write", "read-write" or "none".',
    )
  })
}

/**
 * Gives a function that turns a cheatcode's path into the real one, or throws if `fs_permissions`
 * does not allow that access to it. Of the rules that cover a file, those with the longest path decide.
 */
export function createFileGuard(
  root: string,
  settings: Record<string, unknown>,
): (path: string, access: Access) => string {
  const rules = readRules(settings.fs_permissions ?? { access: 'read', path: 'out' })
  return (path, access) => {
    const base = follow(process.cwd(), root)
    const real = follow(base, path)
    const covering = rules
      .map(({ path, allows }) => ({ folder: join(follow(base, path), sep), allows }))
      .filter(({ folder }) => join(real, sep).startsWith(folder))
    const longest = Math.max(...covering.map(({ folder }) => folder.length))
    if (
      !covering.some(({ folder, allows }) => folder.length === longest && allows.includes(access))
    )
      throw new CheatcodeError(
        `the path ${path} is not allowed to be accessed for ${access} operations. Add it to fs_permissions in foundry.toml`,
      )
    // A test that could write this file could give itself any permission.
    if (access === 'write' && basename(real).toLowerCase() === 'foundry.toml')
      throw new CheatcodeError('access to foundry.toml is not allowed')
    return real
  }
}
