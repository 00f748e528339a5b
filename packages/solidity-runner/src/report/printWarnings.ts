import type { BuildResult } from '@shieldkit/solidity/internal'
import type { ForgeProject } from '../project/ForgeProject.js'
import type { Terminal } from './Terminal.js'

/** solc's warnings about licences, transient storage, `transfer` and an old comment, as in forge. */
const ignoredByDefault = [1878, 2394, 9207, 2424]

/** A test never reaches a chain, so warnings about its leaks and its size do not apply. */
const ignoredInTests = /^(leak-|code-size$|5574$|3860$)/

/** Prints the warnings about the settings, and those of the files that were just compiled. */
export function printWarnings(
  build: BuildResult,
  { settings }: ForgeProject,
  { warn }: Terminal,
): void {
  const ignored = [ignoredByDefault, settings.ignored_error_codes].flat().map(String)
  for (const { file, code, formatted } of build.warnings) {
    if (ignored.includes(code) || (file.endsWith('.t.sol') && ignoredInTests.test(code))) continue
    if (build.compiled.includes(file) || code === 'config') warn(`${formatted}\n`)
  }
}
