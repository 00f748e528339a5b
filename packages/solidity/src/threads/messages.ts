import type { Compiled } from '../compilePlain.js'
import type { Diagnostic } from '../diagnostics.js'
import type { Settings } from '../solc.js'
import { type Source, withImports } from '../sources/collectSources.js'
import { tokenize } from '../text/tokens.js'

/** A source without its tokens, which are quicker to find again than to send. */
type SentSource = Pick<Source, 'name' | 'text' | 'importEdits'> & { imports: string[] }

/** The file to compile comes first, and then all that it imports. */
export type Task = { sources: SentSource[]; settings: Settings; isTest: boolean }

/** An error loses its class between threads, so a `CompileError` is sent as its diagnostics. */
export type Reply = { compiled: Compiled } | { diagnostics: readonly [Diagnostic, ...Diagnostic[]] }

export function toTask(file: Source, settings: Settings, isTest = false): Task {
  const sources = withImports([file]).map(({ name, text, importEdits, imports }) => {
    return { name, text, importEdits, imports: imports.map((imported) => imported.name) }
  })
  return { sources, settings, isTest }
}

export function toSources(task: Task): Source[] {
  const sources = new Map<string, Source>(
    task.sources.map((sent) => [sent.name, { ...sent, tokens: tokenize(sent.text), imports: [] }]),
  )
  for (const { name, imports } of task.sources)
    sources.get(name)?.imports.push(...imports.flatMap((each) => sources.get(each) ?? []))
  return [...sources.values()]
}
