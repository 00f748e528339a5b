import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const ownFolder: string = fileURLToPath(new URL('../..', import.meta.url))

const manifest = JSON.parse(readFileSync(join(ownFolder, 'package.json'), 'utf8'))

export const version: string = manifest.version

/** Whether this copy is part of the one package `shieldkit`, which an install from git gives. */
export const isInRootPackage: boolean = manifest.name === undefined

/** What an app's imports of our packages start with. */
export const importPrefix: string = isInRootPackage ? 'shieldkit/' : '@shieldkit/'
