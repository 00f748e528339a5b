import { existsSync, readdirSync } from 'node:fs'
import { basename, dirname, join, sep } from 'node:path'
import type { Artifact, Artifacts } from '../config/types.js'
import { CliError } from '../runtime/errors.js'
import { readJson, showPath } from '../utils/files.js'
import { toRecord } from '../utils/isObject.js'

function readArtifact(path: string): Artifact {
  const { abi, bytecode } = toRecord(readJson(path))
  const { object, linkReferences } = toRecord(bytecode)
  const code = String(object).trim().replace(/^0x/i, '')
  if (
    !Array.isArray(abi) ||
    !/^[\da-f]*$/i.test(code.replace(/__\$[\da-f]{34}\$__/g, '')) ||
    code.length % 2
  )
    throw new CliError(`${showPath(path)} has no valid ABI and bytecode. Build it again.`)
  const files = Object.entries(toRecord(linkReferences)).map(
    ([file, names]) => [file, toRecord(names)] as const,
  )
  return { abi, bytecode: `0x${code}`, linkReferences: { bytecode: Object.fromEntries(files) } }
}

/**
 * Reads a folder of `File.sol/Name.json`, as `sforge build` writes it. Contracts that share a name
 * are listed as `File.sol:Name`, so that none is taken for another.
 */
export function readArtifacts(folder: string): Artifacts {
  const all = existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: 'utf8' }) : []
  const files = all.filter((file) => /\.sol[/\\][\w$]+\.json$/.test(file)).sort()
  if (files.length === 0)
    throw new CliError(`There is no artifact in ${showPath(folder)}. Run \`sforge build\` first.`)
  const entries = files.map((file) => {
    const isShared = files.some((other) => other !== file && basename(other) === basename(file))
    const source = isShared ? `${dirname(file).replaceAll(sep, '/')}:` : ''
    return [source + basename(file, '.json'), readArtifact(join(folder, file))]
  })
  return Object.fromEntries(entries)
}
