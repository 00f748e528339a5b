import { resolve } from 'node:path'
import { type Compiled, compilePlain } from './compilePlain.js'
import { compileShielded } from './compileShielded.js'
import { CompileError, type Diagnostic, sortOrThrow } from './diagnostics.js'
import { type Settings, toSettings, undeclaredIdentifier } from './solc.js'
import { collectSources, type Source, type Sources, withImports } from './sources/collectSources.js'
import { loadRemappings } from './sources/remappings.js'
import { trimForgeStd } from './sources/trimForgeStd.js'
import { withoutBodies } from './sources/withoutBodies.js'
import { isBuiltin } from './syntax/builtins.js'
import { isShieldedSource } from './syntax/marks.js'
import { tokenize } from './text/tokens.js'
import type { CompileParameters } from './types.js'

/** Everything that a result depends on, gathered without solc. */
export type Job = { sources: Sources; settings: Settings }

export function prepareJob(parameters: CompileParameters): Job {
  const texts = Object.values(parameters?.sources ?? {})
  if (texts.length === 0 || texts.some((text) => typeof text !== 'string'))
    throw new TypeError(
      'compile() needs Solidity text by file name, as in { sources: { "A.sol": text } }.',
    )
  const root = resolve(parameters.root ?? '.')
  const remappings = loadRemappings(root, parameters.remappings)
  return {
    sources: collectSources(parameters.sources, { root, remappings }),
    settings: toSettings(parameters, remappings),
  }
}

/** Only solc can tell whether a name like `hkdf` is the user's own, or is left to the built-in. */
function compileUnmarked(sources: Source[], settings: Settings): Compiled[] {
  try {
    return sources.length > 0 ? [compilePlain(sources, settings)] : []
  } catch (error) {
    const failed = error instanceof CompileError ? error.diagnostics.filter(isMissingBuiltin) : []
    const callers = sources.filter((source) =>
      withImports([source]).some(({ name }) => failed.some(({ file }) => file === name)),
    )
    if (callers.length === 0) throw error
    const others = sources.filter((source) => !callers.includes(source))
    return [compileShielded(callers, settings), ...compileUnmarked(others, settings)]
  }
}

function isMissingBuiltin({ code, excerpt, column }: Diagnostic): boolean {
  const [word] = tokenize([...excerpt].slice(column - 1).join(''))
  return code === undeclaredIdentifier && isBuiltin(word?.text ?? '')
}

/** What a test's code depends on once the contracts that it creates are detached, if they can be. */
export function toDetached(test: Source): Source | undefined {
  const detached = withoutBodies(test)
  // Only shielded sources go through the IR, which is where contracts are detached.
  return isShieldedSource(detached) ? detached : undefined
}

/** Compiles a test without the contracts that it creates. Those report their own problems. */
export function compileTest(test: Source, settings: Settings): Compiled {
  const detached = toDetached(test)
  if (!detached) return compileSources([test], settings)
  const texts = new Map(withImports([test]).map(({ name, text }) => [name, text]))
  const emptied = withImports([detached]).filter(({ name, text }) => text !== texts.get(name))
  const isEmptied = ({ file }: Diagnostic) => emptied.some(({ name }) => name === file)
  function compile(source: Source): Compiled {
    const { contracts, warnings } = compileSources([source], {
      ...settings,
      detachesChildren: true,
    })
    return { contracts, warnings: warnings.filter((each) => !isEmptied(each)) }
  }
  try {
    return compile(detached)
  } catch (error) {
    // An error must be shown in the text that the user wrote.
    if (error instanceof CompileError && error.diagnostics.some(isEmptied)) return compile(test)
    throw error
  }
}

/** Compiles the contracts of these sources. Their imports are checked, but give no contracts. */
export function compileSources(sources: Source[], settings: Settings): Compiled {
  const wanted = trimForgeStd(sources)
  const shielded = wanted.filter(isShieldedSource)
  const plain = wanted.filter((source) => !shielded.includes(source))
  const parts = [
    ...(shielded.length > 0 ? [compileShielded(shielded, settings)] : []),
    ...compileUnmarked(plain, settings),
  ]
  return {
    contracts: parts.flatMap(({ contracts }) => contracts),
    warnings: sortOrThrow(parts.flatMap(({ warnings }) => warnings)),
  }
}
