import { createRequire } from 'node:module'
import { relative, resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { CompileError } from '../diagnostics.js'
import { UsageError } from '../UsageError.js'
import {
  type BuildContractsParameters,
  type BuildContractsResult,
  buildContracts,
} from './buildContracts.js'
import { formatLibraryWarnings } from './formatLibraryWarnings.js'
import { requireFoundryConfig } from './loadProject.js'
import { createProgress } from './progress.js'
import { watchContracts } from './watchContracts.js'

const help = `Compiles Seismic Solidity. Unaudited, and meant for development.

Usage: shieldkit-solc <files or folder> --out DIR [options]
       shieldkit-solc [options]     in a folder that has foundry.toml

  -o, --out DIR           Where to write the JSON artifacts and index.ts
  -w, --watch             Build again whenever a source changes
      --strict            Refuse what today's ssolc refuses
      --profile NAME      The profile of foundry.toml (FOUNDRY_PROFILE, or default)
      --optimize          Turn the optimiser on
      --optimizer-runs N  Turn it on, tuned for N runs (200)
      --via-ir            Send plain sources through the IR pipeline too
      --root DIR          The folder that paths, imports and remappings.txt start from (.)
      --library-warnings  Show the warnings of libraries, which are otherwise counted
      --deny-warnings     Exit with 1 if there is a warning, in a library too
  -h, --help
  -V, --version

Exit codes: 0 built, 1 the sources have errors, 2 the command or a path is wrong.`

const options = {
  out: { type: 'string', short: 'o' },
  watch: { type: 'boolean', short: 'w' },
  strict: { type: 'boolean' },
  profile: { type: 'string' },
  'library-warnings': { type: 'boolean' },
  optimize: { type: 'boolean' },
  'optimizer-runs': { type: 'string' },
  'via-ir': { type: 'boolean' },
  root: { type: 'string' },
  'deny-warnings': { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'V' },
} as const

function version(): string {
  const require = createRequire(import.meta.url)
  return `shieldkit-solc ${require('../../package.json').version} (solc ${require('solc/package.json').version})`
}

const progress = createProgress(process.stderr)

/** More contracts than this are counted, and not named. */
const maxNames = 12

function printBuild(result: BuildContractsResult, given: string | undefined): void {
  const { contracts, warnings, libraryWarningCount, cached, compiled } = result
  progress.clear()
  for (const { formatted } of warnings) console.error(`${formatted}\n`)
  if (libraryWarningCount > 0)
    console.error(
      `${formatLibraryWarnings(libraryWarningCount)} Add --library-warnings to see all.`,
    )
  const out = given ?? (relative('.', result.out) || '.')
  const list = (names: string[]) =>
    names.length > maxNames ? `${names.length} contracts` : names.join(', ') || 'no contracts'
  const all = Object.keys(contracts)
  const fresh = all.filter((name) => compiled.includes(contracts[name]?.file ?? ''))
  const kept = all.length > fresh.length ? ` ${all.length - fresh.length} unchanged.` : ''
  if (cached) console.log(`Nothing changed: ${out} has ${list(all)}.`)
  else if (fresh.length === 0) console.log(`Updated ${out}, which has ${list(all)}.`)
  else console.log(`Compiled ${list(fresh)} into ${out}.${kept}`)
}

function printError(error: unknown): void {
  progress.clear()
  const message = error instanceof Error ? error.message : String(error)
  console.error(error instanceof CompileError ? message : `shieldkit-solc: ${message}`)
}

/** A watcher can wait for a mistake in foundry.toml to be mended, but not for one in the command. */
function checkFoundryCommand(root: string | undefined, profile: string | undefined): void {
  try {
    requireFoundryConfig(resolve(root ?? '.'), profile)
  } catch (error) {
    if (!(error instanceof CompileError)) throw error
  }
}

async function run(args: string[]): Promise<number> {
  const { values, positionals: inputs } = parseArgs({ args, options, allowPositionals: true })
  if (values.help || values.version) {
    console.log(values.help ? help : version())
    return 0
  }
  const { out, root, 'optimizer-runs': runs } = values
  if (runs !== undefined && !/^\d+$/.test(runs))
    throw new UsageError(`--optimizer-runs takes a whole number, not "${runs}".`)

  const optimizer = runs === undefined ? values.optimize : { runs: Number(runs) }
  const parameters: BuildContractsParameters = {
    inputs: inputs.length > 0 ? inputs : undefined,
    out,
    root,
    optimizer,
    viaIR: values['via-ir'],
    strict: values.strict,
    profile: values.profile,
    libraryWarnings: values['library-warnings'] || values['deny-warnings'],
    onProgress: progress.update,
  }
  if (values.watch) {
    if (!(out && inputs.length > 0) || values.profile) checkFoundryCommand(root, values.profile)
    console.log('Watching for changes. Ctrl-C stops.')
    watchContracts({
      ...parameters,
      onBuild: (result) => printBuild(result, out),
      onError: printError,
    })
    return 0
  }
  const result = await buildContracts(parameters)
  printBuild(result, out)
  return values['deny-warnings'] && result.warnings.length > 0 ? 1 : 0
}

/** Runs the command, and gives its exit code. */
export async function main(args: string[]): Promise<number> {
  try {
    return await run(args)
  } catch (error) {
    printError(error)
    return error instanceof CompileError ? 1 : 2
  }
}
