import type { Span } from './code.js'

export type Token = Span & { kind: 'word' | 'number' | 'string' | 'symbol'; text: string }

const pattern = new RegExp(
  [
    /\/\/[^\n]*|\/\*[\s\S]*?(?:\*\/|$)/,
    /(?<string>"(?:\\[\s\S]|[^"\\\n])*"|'(?:\\[\s\S]|[^'\\\n])*')/,
    /(?<number>0x[\w$]*|\.?\d(?:[eE]-\d|[\w$.])*)/,
    /(?<word>[A-Za-z_$][\w$]*)/,
    /(?<symbol>\S)/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
)

const kinds = ['word', 'number', 'string', 'symbol'] as const

/** Splits Solidity into tokens, without comments. Malformed text is left for solc to report. */
export function* readTokens(source: string): Generator<Token> {
  for (const { 0: text, index: start, groups } of source.matchAll(pattern)) {
    const kind = kinds.find((name) => groups?.[name] !== undefined)
    if (kind) yield { kind, text, start, end: start + text.length }
  }
}

export function tokenize(source: string): Token[] {
  return [...readTokens(source)]
}

/** The comma-separated items in the brackets that open at `open`, and the index of their end. */
export function readList(tokens: Token[], open: number): { items: Token[][]; close: number } {
  const items: Token[][] = [[]]
  let close = open + 1
  for (let depth = 1; close < tokens.length; close++) {
    const token = tokens[close] as Token
    if (token.kind === 'symbol' && '([{'.includes(token.text)) depth++
    if (token.kind === 'symbol' && ')]}'.includes(token.text) && --depth === 0) break
    if (depth === 1 && token.text === ',') items.push([])
    else items.at(-1)?.push(token)
  }
  return { items: close === open + 1 ? [] : items, close }
}
