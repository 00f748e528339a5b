import { resolve } from 'node:path'
import { compilePlain } from './compilePlain.js'
import { compileShielded } from './compileShielded.js'
import { settle } from './diagnostics.js'
import { type Settings, toOptimizer } from './solc.js'
import { collectSources, type Source, type Sources, withImports } from './sources/collectSources.js'
import { formatRemapping, loadRemappings } from './sources/remappings.js'
import { isBuiltin } from './syntax/builtins.js'
import { findMarks } from './syntax/marks.js'
import type { CompiledContract, CompileOptions, CompileResult } from './types.js'

export type CompileParameters = CompileOptions & {
  /** Solidity text by file name. What they import is read from disk. */
  sources: Record<string, string>
}

/** Everything that a result depends on, gathered without solc. */
export type Job = { sources: Sources; settings: Settings }

export function prepareJob(parameters: CompileParameters, onRead?: (path: string) => void): Job {
  const texts = Object.values(parameters?.sources ?? {})
  if (texts.length === 0 || texts.some((text) => typeof text !== 'string'))
    throw new TypeError(
      'compile() needs Solidity text by file name, as in { sources: { "A.sol": text } }.',
    )
  const root = resolve(parameters.root ?? '.')
  const remappings = loadRemappings(root, parameters.remappings)
  return {
    sources: collectSources(parameters.sources, { root, remappings, onRead }),
    settings: {
      optimizer: toOptimizer(parameters.optimizer),
      viaIR: parameters.viaIR ?? false,
      remappings: remappings.map(formatRemapping),
    },
  }
}

/** Whether a source has shielded syntax, or calls a built-in that nothing in reach declares. */
function isShieldedSource(source: Source): boolean {
  const reach = withImports([source])
  const wordsWhere = (isWanted: (before?: string, after?: string) => boolean) =>
    reach.flatMap(({ tokens }) =>
      tokens.flatMap(({ text }, at) =>
        isBuiltin(text) && isWanted(tokens[at - 1]?.text, tokens[at + 1]?.text) ? text : [],
      ),
    )
  const called = wordsWhere(
    (before, after) => before !== '.' && before !== 'function' && after === '(',
  )
  const declared = wordsWhere((before) => before === 'function')
  return (
    called.some((name) => !declared.includes(name)) ||
    reach.some(({ tokens }) => findMarks(tokens).length > 0)
  )
}

function byName(contracts: CompiledContract[]): Record<string, CompiledContract> {
  const entries = contracts.map((contract) => {
    const isShared = contracts.some((other) => other !== contract && other.name === contract.name)
    return [isShared ? `${contract.file}:${contract.name}` : contract.name, contract] as const
  })
  return Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1)))
}

export function runJob({ sources: { own }, settings }: Job): CompileResult {
  const shielded = own.filter(isShieldedSource)
  const plain = own.filter((source) => !shielded.includes(source))
  const parts = [
    ...(shielded.length > 0 ? [compileShielded(shielded, settings)] : []),
    ...(plain.length > 0 ? [compilePlain(plain, settings)] : []),
  ]
  return {
    contracts: byName(parts.flatMap(({ contracts }) => contracts)),
    warnings: settle(parts.flatMap(({ warnings }) => warnings)),
  }
}

/**
 * Compiles Seismic Solidity. Throws a `CompileError` that places each error in the user's source.
 *
 * @example
 * const { contracts, warnings } = await compile({
 *   sources: { 'Safe.sol': 'contract Safe { suint256 secret; function set(suint256 s) external { secret = s; } }' },
 * })
 */
export async function compile(parameters: CompileParameters): Promise<CompileResult> {
  return runJob(prepareJob(parameters))
}
