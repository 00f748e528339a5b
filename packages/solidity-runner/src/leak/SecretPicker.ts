import type { FrameView, Inspector } from '@shieldkit/evm/internal'
import type { AbiParameter } from 'viem'
import type { Generator } from '../fuzz/Generator.js'
import { getWordType, listEdges, type Value } from '../fuzz/words.js'
import { elementOf } from '../vm/parameters.js'
import { asStruct, mapSecrets } from './secrets.js'

/** SUB, LT, GT, SLT, SGT, EQ and XOR. The optimiser tests for equality with the first and the last. */
const comparisons = new Set([0x03, 0x10, 0x11, 0x12, 0x13, 0x14, 0x18])

const edgeCount = 5

/** Chooses the secrets to try with one set of plain arguments. */
export class SecretPicker {
  /** Whether the last secrets were random, and so can be recognised on the stack. */
  isTraceable = false
  readonly #struct: AbiParameter
  readonly #plain: Value
  readonly #generator: Generator
  /** Secrets that lie at a bound which the code compared an earlier secret with. */
  readonly #leads: Value[] = []
  readonly #knownLeads = new Set<string>()
  #count = 0

  constructor(inputs: readonly AbiParameter[], plain: Value, generator: Generator) {
    this.#struct = asStruct(inputs)
    this.#plain = plain
    this.#generator = generator
  }

  /** Arguments with new secrets: the edge values first, and then leads and random ones in turn. */
  next(): Value[] {
    const { random } = this.#generator
    const turn = this.#count++
    const hasLead = this.#leads.length > 0 && turn % 4 !== 0
    this.isTraceable = turn >= edgeCount && !hasLead
    if (hasLead) return this.#leads.splice(random.below(this.#leads.length), 1)[0] as Value[]
    return mapSecrets(this.#struct, this.#plain, (type) => {
      const word = getWordType(type.type)
      if (word && turn < edgeCount) return word.toValue(listEdges(word)[turn] ?? 0n)
      if (word && turn === edgeCount) return word.toValue(random.bits(Math.min(word.bits, 48)))
      return this.#generator.generate(type)
    }) as Value[]
  }

  /** An inspector for a run with `args`. It turns what the secrets are compared with into leads. */
  watchComparisons(args: Value): Inspector {
    const onStack = new Set<bigint>()
    this.#mapWords(args, (word, value) => {
      // The smallest numbers are on the stack for many other reasons.
      if (word > 3n) onStack.add(word)
      return value
    })
    const step = (frame: FrameView) => {
      if (!comparisons.has(frame.code.bytes[frame.pc] as number)) return
      const [a, b] = [BigInt(frame.peek(0)), BigInt(frame.peek(1))]
      if (a !== b && onStack.has(a)) this.#addLeads(args, a, b)
      if (a !== b && onStack.has(b)) this.#addLeads(args, b, a)
    }
    return onStack.size > 0 ? { step } : {}
  }

  #addLeads(args: Value, secret: bigint, bound: bigint): void {
    const key = `${secret} ${bound}`
    if (this.#knownLeads.has(key) || this.#leads.length > 48) return
    this.#knownLeads.add(key)
    for (const near of [bound, bound + 1n, bound - 1n])
      this.#leads.push(
        this.#mapWords(args, (word, value, from) => (word === secret ? from(near) : value)),
      )
  }

  /** Maps the secrets that fit in a word. `replace` gets each as it would be on the stack. */
  #mapWords(
    args: Value,
    replace: (word: bigint, value: Value, fromWord: (word: bigint) => Value) => Value,
  ): Value {
    const visit = (type: AbiParameter, value: Value): Value => {
      const element = elementOf(type)
      if (typeof value === 'object')
        return element ? value.map((item) => visit(element, item)) : value
      const word = getWordType(type.type)
      if (!word) return value
      const shift = type.type.includes('bytes') ? BigInt(256 - word.bits) : 0n
      const onStack = BigInt.asUintN(256, BigInt(value) << shift)
      return replace(onStack, value, (other) => word.toValue(other >> shift))
    }
    return mapSecrets(this.#struct, args, visit)
  }
}
