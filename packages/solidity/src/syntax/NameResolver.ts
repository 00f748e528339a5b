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
type Header = { keyword: Token; name: Token; variant: bigint; isFree: boolean }

/** How badly an overload fits a use, from least to most. */
const mismatches = ['warning', 'shielding', 'type', 'unknown'] as const

export type Failure = { place: Place; mismatch: (typeof mismatches)[number] }

function findHeaders({ tokens }: Source): Header[] {
  let braces = 0
  return tokens.flatMap((keyword, index) => {
    if (keyword.text === '{') braces++
    if (keyword.text === '}') braces--
    const name = tokens[index + 1]
    if (keyword.text !== 'function' || name?.kind !== 'word') return []
    let [variant, depth, bit] = [0n, 0, 0n]
    for (let at = index + 2; at < tokens.length; at++) {
      const text = tokens[at]?.text ?? ''
      if (text === '(') depth++
      if (text === ')' && --depth === 0) break
      if (text === ',' || text === '=') bit++
      if (isShieldedTypeName(text)) variant |= 1n << bit
    }
    return [{ keyword, name, variant, isFree: braces === 0 }]
  })
}

/** The names in each `import {…}` that keep their own name, with the source that they come from. */
function findImportedNames({ tokens, imports }: Source): [Token, Source][] {
  const starts = tokens.flatMap(({ text }, index) => (text === 'import' ? [index] : []))
  return imports.flatMap((imported, order) => {
    const statement = tokens.slice(starts[order])
    const list = statement.slice(
      0,
      statement.findIndex(({ kind }) => kind === 'string'),
    )
    const isBare = (index: number) =>
      /^[{,][,}]$/.test(`${list[index - 1]?.text}${list[index + 1]?.text}`)
    return list
      .filter((_, index) => isBare(index))
      .map((token): [Token, Source] => [token, imported])
  })
}

function variantName(name: string, variant: bigint | undefined): string {
  return variant ? `${name}${tag}Variant${variant}` : name
}

/**
 * Settles the names that erasure leaves open, from the errors of one attempt after another.
 *
 * A built-in is used where solc finds no declaration of its name, so a user's own function wins.
 * Overloads that differ only in shielding would clash once erased, so the shielded ones get a
 * suffix, and each use tries one variant after another until it fits. If none does, it keeps the
 * nearest, so that the message is about the function that the user meant.
 */
export class NameResolver implements Spellings {
  readonly #headers: Map<Source, Header[]>
  readonly #importedFrom: Map<Token, Source>
  readonly #variantOf = new Map<Token, bigint>()
  readonly #builtins = new Map<Token, Source>()
  /** The variants of each name that has been split, the plain one first. */
  readonly #variants = new Map<string, bigint[]>()
  /** The rank of the mismatch of each variant that a use has tried. */
  readonly #tries = new Map<Token, number[]>()

  constructor(sources: Source[]) {
    this.#headers = new Map(sources.map((source) => [source, findHeaders(source)]))
    this.#importedFrom = new Map(sources.flatMap(findImportedNames))
    for (const { name, variant } of [...this.#headers.values()].flat())
      this.#variantOf.set(name, variant)
  }

  of(token: Token): string | undefined {
    if (this.#builtins.has(token)) return builtinAlias(token.text)
    const variants = this.#variants.get(token.text)
    if (!variants) return undefined
    const imported = this.#importedVariants(token)
    if (imported.length > 0) return imported.map((each) => variantName(token.text, each)).join(', ')
    const variant = this.#variantOf.get(token) ?? variants[this.#choice(token, variants.length)]
    return variantName(token.text, variant)
  }

  /** An import by name brings in every overload, and so must name every variant. */
  #importedVariants(token: Token): bigint[] {
    const source = this.#importedFrom.get(token)
    const headers = (source && this.#headers.get(source)) ?? []
    const declared = headers.filter(({ name, isFree }) => isFree && name.text === token.text)
    return [...new Set(declared.map(({ variant }) => variant))]
  }

  #choice(use: Token, count: number): number {
    const ranks = this.#tries.get(use) ?? []
    return ranks.length < count ? ranks.length : ranks.indexOf(Math.min(...ranks))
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
    return name !== undefined && this.#splitName(name)
  }

  /**
   * Splits the overloads of the member that ends at this place, which solc found to be ambiguous.
   */
  splitMember({ source, end }: Place): boolean {
    const member = source.tokens.find((token) => token.end === end)
    return member !== undefined && this.#splitName(member.text)
  }

  #splitName(name: string): boolean {
    const declared = [...this.#variantOf].filter(([{ text }]) => text === name)
    const variants = new Set(declared.map(([, variant]) => variant))
    if (variants.size < 2 || this.#variants.has(name)) return false
    this.#variants.set(name, [...new Set([0n, ...variants])])
    return true
  }

  #useAt({ source, start, end }: Place): Token | undefined {
    const uses = source.tokens.filter(
      (token) =>
        token.start >= start &&
        token.start < end &&
        this.#variants.has(token.text) &&
        !this.#variantOf.has(token),
    )
    return uses.find((token) => token.end === end) ?? uses[0]
  }

  /** Whether there is a use at this place that has variants left to try. */
  isOpen(place: Place): boolean {
    const use = this.#useAt(place)
    return (
      !!use && (this.#tries.get(use)?.length ?? 0) < (this.#variants.get(use.text)?.length ?? 0)
    )
  }

  /** Moves each use of a split name that failed on to its next variant. Returns whether any moved. */
  retry(failures: Failure[]): boolean {
    const worst = new Map<Token, number>()
    for (const { place, mismatch } of failures) {
      const use = this.isOpen(place) ? this.#useAt(place) : undefined
      if (use) worst.set(use, Math.max(worst.get(use) ?? 0, mismatches.indexOf(mismatch)))
    }
    for (const [use, rank] of worst) this.#tries.set(use, [...(this.#tries.get(use) ?? []), rank])
    return worst.size > 0
  }
}
