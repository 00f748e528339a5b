import { createRequire } from 'node:module'
import { parseArgs } from 'node:util'
import { CompileError } from '../diagnostics.js'
import {
  type BuildContractsParameters,
  type BuildContractsResult,
  buildContracts,
} from './buildContracts.js'
import { UsageError } from './findInputs.js'
import { watchContracts } from './watchContracts.js'

const help = `Compiles Seismic Solidity. Unaudited, and meant for development.

Usage: shieldkit-solc <files or folder> --out DIR [options]

  -o, --out DIR           Where to write the JSON artifacts and index.ts
  -w, --watch             Build again whenever a source changes
      --optimize          Turn the optimiser on
      --optimizer-runs N  Turn it on, tuned for N runs (200)
      --via-ir            Send plain sources through the IR pipeline too
      --root DIR          The folder that paths, imports and remappings.txt start from (.)
      --deny-warnings     Exit with 1 if there is a warning
  -h, --help
  -V, --version

Exit codes: 0 built, 1 the sources have errors, 2 the command or a path is wrong.`

const options = {
  out: { type: 'string', short: 'o' },
  watch: { type: 'boolean', short: 'w' },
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

function printBuild({ contracts, warnings, cached }: BuildContractsResult, out: string): void {
  for (const { formatted } of warnings) console.error(`${formatted}\n`)
  const names = Object.keys(contracts).join(', ') || 'no contracts'
  console.log(cached ? `Nothing changed: ${out} has ${names}.` : `Compiled ${names} into ${out}.`)
}

function printError(error: unknown): void {
  const message = error instanceof Error ? error.message : String(error)
  console.error(error instanceof CompileError ? message : `shieldkit-solc: ${message}`)
}

async function run(args: string[]): Promise<number> {
  const { values, positionals: inputs } = parseArgs({ args, options, allowPositionals: true })
  if (values.help || values.version) {
    console.log(values.help ? help : version())
    return 0
  }
  const { out, root, 'optimizer-runs': runs } = values
  if (inputs.length === 0 || !out)
    throw new UsageError(
      'Name the sources and an output folder, as in: shieldkit-solc contracts --out generated',
    )
  if (runs !== undefined && !/^\d+$/.test(runs))
    throw new UsageError(`--optimizer-runs takes a whole number, not "${runs}".`)

  const optimizer = runs === undefined ? values.optimize : { runs: Number(runs) }
  const parameters: BuildContractsParameters = {
    inputs,
    out,
    root,
    optimizer,
    viaIR: values['via-ir'],
  }
  if (values.watch) {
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
