import { type Source, withImports } from '../sources/collectSources.js'
import type { Token } from '../text/tokens.js'

/** A token that only Seismic Solidity has, and the stock Solidity that stands in for it. */
export type Mark = Token & { role: 'type' | 'literal' | 'opcode' | 'ms' | 'seconds'; plain: string }

const widths = Array.from({ length: 32 }, (_, index) => index + 1)

const typeNames = new Set([
  ...['suint', 'sint', 'sbool', 'saddress', 'sbytes'],
  ...widths.flatMap((bytes) => [`suint${bytes * 8}`, `sint${bytes * 8}`, `sbytes${bytes}`]),
])

const literal = /^(?:0x[\da-fA-F_]+|[\d_.]+(?:[eE]-?[\d_]+)?)s$/

export function isShieldedTypeName(name: string): boolean {
  return typeNames.has(name)
}

export function toPlainTypeName(name: string): string {
  return typeNames.has(name) ? name.slice(1) : name
}

export function findMarks(tokens: Token[]): Mark[] {
  const marks: Mark[] = []
  let depth = 0
  let assemblyDepth: number | undefined
  for (const [index, token] of tokens.entries()) {
    const { text } = token
    const mark = (role: Mark['role'], plain: string) => marks.push({ ...token, role, plain })
    if (text === '{') depth++
    else if (text === '}') assemblyDepth = --depth === assemblyDepth ? undefined : assemblyDepth
    else if (assemblyDepth !== undefined) {
      const isCall = tokens[index + 1]?.text === '('
      if (isCall && /^c(load|store)$/.test(text)) mark('opcode', `s${text.slice(1)}`)
    } else if (text === 'assembly') assemblyDepth = depth
    else if (typeNames.has(text)) mark('type', text.slice(1))
    else if (token.kind === 'number' && literal.test(text)) mark('literal', text.slice(0, -1))
    else if (tokens[index - 1]?.text === '.' && tokens[index - 2]?.text === 'block') {
      if (text === 'timestamp_ms') mark('ms', 'timestamp')
      if (text === 'timestamp_seconds') mark('seconds', 'timestamp')
    }
  }
  return marks
}

/** Whether a source, or one that it imports, has shielded syntax. */
export function isShieldedSource(source: Source): boolean {
  return withImports([source]).some(({ tokens }) => findMarks(tokens).length > 0)
}
