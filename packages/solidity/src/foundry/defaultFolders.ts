import { existsSync } from 'node:fs'
import { join } from 'node:path'

type Folders = Record<'src' | 'test' | 'script' | 'out', string> & { libs: string[] }

/** The folders of a project that names none. forge takes Hardhat's where its own are missing. */
export function defaultFolders(root: string): Folders {
  const has = (name: string) => existsSync(join(root, name))
  const either = (own: string, hardhat: string) => (has(hardhat) && !has(own) ? hardhat : own)
  const libs = ['lib', 'node_modules'].filter(has)
  return {
    src: either('src', 'contracts'),
    test: 'test',
    script: 'script',
    out: either('out', 'artifacts'),
    libs: libs.length > 0 ? libs : ['lib'],
  }
}
