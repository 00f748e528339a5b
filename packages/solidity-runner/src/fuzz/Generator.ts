import type { AbiParameter } from 'viem'
import { elementOf, fieldsOf } from '../vm/parameters.js'
import type { Dictionary } from './Dictionary.js'
import type { Random } from './Random.js'
import { getWordType, listEdges, type Value, type WordType } from './words.js'

const characters = [...'abcxyzABCXYZ0189 .,:;/\\"\'%{}<>-_éß€中😀']

/** Makes random arguments: edge values, words of the dictionary, and numbers of every size. */
export class Generator {
  readonly random: Random
  readonly dictionary: Dictionary
  readonly #dictionaryWeight: number

  constructor(random: Random, dictionary: Dictionary, dictionaryWeight: number) {
    this.random = random
    this.dictionary = dictionary
    this.#dictionaryWeight = dictionaryWeight
  }

  /** `nesting` is how many arrays the value is inside. Inner arrays are kept short. */
  generate(parameter: AbiParameter, nesting = 0): Value {
    const { type } = parameter
    const word = getWordType(type)
    if (word) return word.toValue(this.#integer(type, word))
    const element = elementOf(parameter)
    if (element) {
      const fixed = /(\d+)\]$/.exec(type)?.[1]
      const length = fixed ? Number(fixed) : this.#length(nesting > 0 ? 8 : 256)
      return Array.from({ length }, () => this.generate(element, nesting + 1))
    }
    if (type === 'tuple') return fieldsOf(parameter).map((field) => this.generate(field, nesting))
    const length = this.random.chance(15) ? this.random.pick([31, 32, 33]) : this.#length(256)
    if (type === 'string')
      return Array.from({ length }, () => this.random.pick(characters)).join('')
    return `0x${this.random.digits(length)}`
  }

  /** Mostly short, since a long array makes a slow run and rarely finds more. */
  #length(max: number): number {
    const { random } = this
    return random.below(Math.min(random.pick([2, 4, 8, 16, 16, 64, 64, max]), max) + 1)
  }

  #integer(type: string, word: WordType): bigint {
    const { random } = this
    const { bits, isSigned } = word
    if (bits === 1) return random.bits(1)
    if (random.chance(this.#dictionaryWeight)) {
      const { words, addresses } = this.dictionary
      const isAddress = type.endsWith('address') && random.chance(70)
      const picked = random.pick(isAddress ? addresses : words)
      // Bytes are aligned to the left of a word.
      const isLeftAligned = type.includes('bytes') && picked >> BigInt(bits) > 0n
      return isLeftAligned ? picked >> BigInt(256 - bits) : picked
    }
    if (!type.includes('int')) return random.chance(5) ? random.pick([0n, -1n]) : random.bits(bits)
    if (random.chance(25)) return random.pick(listEdges(word))
    const magnitude = random.bits(random.chance(25) ? bits : 1 + random.below(bits))
    return isSigned && random.chance(50) ? -magnitude : magnitude
  }
}
