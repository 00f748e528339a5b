import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { parseSettings, type Settings } from '../../src/chain/settings'
import { appFolder } from './command'

/** The file that builds and exports copy into the site. */
export const defaultSettingsFile = join(appFolder, 'public', 'settings.json')

/** A missing file is one that names no network. */
export function readSettings(file: string): Settings {
  if (!existsSync(file)) return { version: 1, networks: {} }
  return parseSettings(readFileSync(file, 'utf8'))
}

/** Replaces the file in one step, since a site may be serving it. */
export function writeSettings(file: string, settings: Settings): void {
  mkdirSync(dirname(file), { recursive: true })
  writeFileSync(`${file}.new`, `${JSON.stringify(settings, null, 2)}\n`)
  renameSync(`${file}.new`, file)
}
