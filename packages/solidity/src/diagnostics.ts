import { fromByteText, toByteText } from './text/bytes.js'

/** An error or warning, at a place in the user's own source. */
export type Diagnostic = {
  severity: 'error' | 'warning'
  /** A name such as `implicit-conversion`, or solc's number for the message. */
  code: string
  message: string
  file: string
  /** From 1. */
  line: number
  /** From 1, in characters. */
  column: number
  /** The source line. */
  excerpt: string
  /** All of the above, laid out for a terminal. */
  formatted: string
}

export type Problem = Pick<Diagnostic, 'severity' | 'code' | 'message'>

/** Places a problem at a byte offset of a source. */
export function diagnose(
  problem: Problem,
  source: { name: string; text: string },
  offset: number,
): Diagnostic {
  const { severity, code, message } = problem
  const { text } = source
  let [line, start] = [1, 0]
  for (let end = text.indexOf('\n'); end >= 0 && end < offset; end = text.indexOf('\n', start)) {
    line++
    start = end + 1
  }
  const lead = [...fromByteText(text.slice(start, offset))]
  const column = lead.length + 1
  const excerpt = fromByteText(text.slice(start).split('\n', 1)[0] ?? '')
  const indent = lead.map((character) => (character === '\t' ? '\t' : ' ')).join('')
  const heading = `${source.name}:${line}:${column}: ${severity}: ${message}`
  const quote = `\n ${line} | ${excerpt}\n ${' '.repeat(`${line}`.length)} | ${indent}^`
  const formatted = excerpt.trim() ? heading + quote : heading
  return { severity, code, message, file: source.name, line, column, excerpt, formatted }
}

/** Thrown when sources don't compile. `file`, `line` and `column` are those of the first error. */
export class CompileError extends Error {
  override readonly name = 'CompileError'
  readonly file: string
  readonly line: number
  readonly column: number
  /** Every error found. */
  readonly diagnostics: readonly Diagnostic[]

  constructor(diagnostics: readonly [Diagnostic, ...Diagnostic[]]) {
    super(diagnostics.map(({ formatted }) => formatted).join('\n\n'))
    this.file = diagnostics[0].file
    this.line = diagnostics[0].line
    this.column = diagnostics[0].column
    this.diagnostics = diagnostics
  }
}

/** Sorts diagnostics by place and drops repeats. Throws if any is an error. */
export function sortOrThrow(diagnostics: Diagnostic[]): Diagnostic[] {
  const sorted = [...new Map(diagnostics.map((each) => [each.formatted, each])).values()].sort(
    (a, b) => a.file.localeCompare(b.file) || a.line - b.line || a.column - b.column,
  )
  const [first, ...rest] = sorted.filter(({ severity }) => severity === 'error')
  if (first) throw new CompileError([first, ...rest])
  return sorted
}

/** An error in a file that solc has not seen. `before` is the text up to its place. */
export function fileError(
  name: string,
  code: string,
  message: string,
  { text, before } = { text: '', before: '' },
): CompileError {
  const source = { name, text: toByteText(text) }
  const problem = { severity: 'error', code, message } as const
  return new CompileError([diagnose(problem, source, Buffer.byteLength(before))])
}
