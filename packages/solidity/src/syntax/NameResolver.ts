import type { Source } from '../sources/collectSources.js'
import type { Span } from '../text/code.js'
import type { Token } from '../text/tokens.js'
import { builtinAlias, isBuiltin } from './builtins.js'
import type { Spellings } from './erase.js'
import { isShieldedTypeName } from './marks.js'
import { tag } from './names.js'

/** A span of a user's own text. */
export type Place = Span & { source: Source }

/** `variant` has one bit for each word of the parameter list that is a shielded type. */
type Header = { keyword: Token; name: Token; variant: bigint }

function findHeaders({ tokens }: Source): Header[] {
  return tokens.flatMap((keyword, index) => {
    const name = tokens[index + 1]
    if (keyword.text !== 'function' || name?.kind !== 'word') return []
    let [variant, depth, bit] = [0n, 0, 0n]
    for (const { text } of tokens.slice(index + 2)) {
      if (text === '(') depth++
      if (text === ')' && --depth === 0) break
      if (text === ',' || text === '=') bit++
      if (isShieldedTypeName(text)) variant |= 1n << bit
    }
    return [{ keyword, name, variant }]
  })
}

/**
 * Settles the names that erasure leaves open, from the errors of one attempt after another.
 *
 * A built-in is used where solc finds no declaration of its name, so a user's own function wins.
 * Overloads that differ only in shielding would clash once erased, so the shielded ones get a
 * suffix, and each use tries one variant after another until it fits.
 */
export class NameResolver implements Spellings {
  readonly #headers: Map<Source, Header[]>
  readonly #variantOf = new Map<Token, bigint>()
  readonly #builtins = new Map<Token, Source>()
  /** The variants of each name that has been split, the plain one first. */
  readonly #variants = new Map<string, bigint[]>()
  readonly #tries = new Map<Token, number>()

  constructor(sources: Source[]) {
    this.#headers = new Map(sources.map((source) => [source, findHeaders(source)]))
    for (const { name, variant } of [...this.#headers.values()].flat())
      this.#variantOf.set(name, variant)
  }

  of(token: Token): string | undefined {
    if (this.#builtins.has(token)) return builtinAlias(token.text)
    const variants = this.#variants.get(token.text)
    if (!variants) return undefined
    const variant = this.#variantOf.get(token) ?? variants[this.#tries.get(token) ?? 0]
    return variant ? `${token.text}${tag}Variant${variant}` : undefined
  }

  builtins(source: Source): string[] {
    return this.builtinNames(source).map(builtinAlias)
  }

  builtinNames(source?: Source): string[] {
    const uses = [...this.#builtins].filter(([, user]) => !source || user === source)
    return [...new Set(uses.map(([token]) => token.text))]
  }

  /** Returns whether the undeclared name at this place is a built-in. */
  useBuiltin({ source, start }: Place): boolean {
    const token = source.tokens.find((each) => each.start === start)
    if (!token || !isBuiltin(token.text) || this.#builtins.has(token)) return false
    this.#builtins.set(token, source)
    return true
  }

  /** Returns whether two of the functions at these places differ in shielding, and were split. */
  split(places: Place[]): boolean {
    const headers = places.flatMap(({ source, start }) => {
      return this.#headers.get(source)?.filter(({ keyword }) => keyword.start === start) ?? []
    })
    const name = headers.find((a) =>
      headers.some((b) => a.name.text === b.name.text && a.variant !== b.variant),
    )?.name.text
    if (name === undefined || this.#variants.has(name)) return false
    const variants = [...this.#variantOf].filter(([{ text }]) => text === name)
    this.#variants.set(name, [...new Set([0n, ...variants.map(([, variant]) => variant)])])
    return true
  }

  /** Moves each use of a split name that failed on to its next variant. Returns whether any moved. */
  retry(failures: Place[]): boolean {
    const failed = failures.map(({ source, start, end }) => {
      const uses = source.tokens.filter(
        (token) =>
          token.start >= start &&
          token.start < end &&
          this.#variants.has(token.text) &&
          !this.#variantOf.has(token),
      )
      return uses.find((token) => token.end === end) ?? uses[0]
    })
    let moved = false
    for (const token of new Set(failed)) {
      const next = token ? (this.#tries.get(token) ?? 0) + 1 : 0
      if (!token || next >= (this.#variants.get(token.text)?.length ?? 0)) continue
      this.#tries.set(token, next)
      moved = true
    }
    return moved
  }
}
