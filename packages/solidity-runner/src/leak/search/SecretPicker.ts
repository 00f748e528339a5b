import { isShielded } from '@shieldkit/viem-shielded/internal'
import type { Hex } from 'viem'
import type { Generator } from '../../fuzz/Generator.js'
import { getWordType, listEdges, type Value } from '../../fuzz/words.js'
import type { Test } from '../../runner/types.js'
import { asStruct, isPublicDraw, mapSecrets, type Secrets } from '../secrets.js'
import type { WatchedRun } from '../watchRun.js'
import type { Goals } from './Goals.js'

const edgeCount = 5

/** `Random` gives no more than this at once. */
const maxDrawSize = 4096

/** Chooses the secrets of one round, whose runs share their plain arguments. */
export class SecretPicker {
  readonly #test: Test
  readonly #plain: Value
  readonly #generator: Generator
  readonly #goals: Goals
  /** The random numbers of the run that drew the most. */
  #draws: readonly Hex[] = []
  #count = 0

  constructor(test: Test, generator: Generator, goals: Goals) {
    this.#test = test
    this.#plain = test.inputs.map((input) => generator.generate(input))
    this.#generator = generator
    this.#goals = goals
    goals.startRound()
  }

  learn(run: WatchedRun): void {
    this.#goals.learn(run)
    if (run.secrets.draws.length > this.#draws.length) this.#draws = run.secrets.draws
  }

  /** The edge values first, and then three solved secrets for each random one. */
  next(): Secrets {
    const { inputs } = this.#test
    const { random } = this.#generator
    const turn = this.#count++
    const solved = turn > edgeCount && turn % 4 !== 0 ? this.#goals.next() : undefined
    if (solved) return solved
    const args = mapSecrets(asStruct(inputs), this.#plain, (type) => {
      const word = getWordType(type.type)
      if (word && turn < edgeCount) return word.toValue(listEdges(word)[turn] ?? 0n)
      if (word && turn === edgeCount) return word.toValue(random.bits(Math.min(word.bits, 48)))
      return this.#generator.generate(type)
    }) as Value[]
    // With no plan, a run draws the round's own random numbers.
    const redraws = !inputs.some(isShielded) || (turn > edgeCount && turn % 4 === 0)
    return { args, draws: redraws ? this.#draws.map((draw, at) => this.#redraw(draw, at)) : [] }
  }

  #redraw(draw: Hex, index: number): Hex {
    if (isPublicDraw(this.#test, index)) return draw
    const digits = this.#generator.random.digits(Math.min(draw.length / 2 - 1, maxDrawSize))
    return `0x${digits}${draw.slice(2 + digits.length)}`
  }
}
