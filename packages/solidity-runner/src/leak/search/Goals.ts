import type { AbiParameter } from 'viem'
import type { Random } from '../../fuzz/Random.js'
import type { Decision } from '../flow/SecretTracer.js'
import { isTerm, storedSource, type Term, wordOf } from '../flow/terms.js'
import { withVariable } from '../flow/variables.js'
import type { Secrets } from '../secrets.js'
import type { WatchedRun } from '../watchRun.js'
import { type Change, listParts, noChange, Solver } from './Solver.js'

/** Something that no run of this round has done, and the last run that came near it. */
type Goal = { run: WatchedRun; solve(solver: Solver): Change | undefined }

/** Only the first passes through a loop, or calls of a function, are goals of their own. */
const maxRepeats = 8

/** A goal is tried from this many runs in a round. One that no solution was ever found for, in all. */
const maxTriesInRound = 2
const maxFailures = 5

/** How many of a mapping's keys become goals at one lookup. */
const maxKeys = 16

/** How many solutions are looked through for one that keeps to the path that leads to the goal. */
const maxCandidates = 12

const isTrue = ({ value }: Term) => value !== 0n

/** A change that turns one decision the other way, and if it can, leaves the earlier ones alone. */
function reverse(solver: Solver, decisions: Decision[], index: number, maySample: boolean) {
  const { term } = decisions[index] as Decision
  const path = decisions
    .slice(0, index)
    .filter(({ kind }) => kind === 'branch' || kind === 'assumption')
  const findBroken = (change: Change) =>
    path.find((each) => !solver.holds(each.term, isTrue(each.term), change))?.term
  const works = (change: Change) => solver.holds(term, !isTrue(term), change)
  const candidates: Change[] = []
  for (const change of solver.satisfy(term, !isTrue(term), noChange)) {
    if (!works(change)) continue
    if (!findBroken(change)) return change
    if (candidates.push(change) === maxCandidates) break
  }
  for (const change of candidates) {
    const broken = findBroken(change) as Term
    for (const mended of solver.satisfy(broken, isTrue(broken), change))
      if (works(mended) && !findBroken(mended)) return mended
  }
  return candidates[0] ?? (maySample ? solver.sample(term, !isTrue(term)) : undefined)
}

/** Turns what the secrets of earlier runs decided into secrets that decide otherwise. */
export class Goals {
  readonly #inputs: readonly AbiParameter[]
  readonly #random: Random
  readonly #everReached = new Set<string>()
  readonly #failures = new Map<string, number>()
  readonly #reached = new Set<string>()
  readonly #tries = new Map<string, number>()
  readonly #open = new Map<string, Goal>()

  constructor(inputs: readonly AbiParameter[], random: Random) {
    this.#inputs = inputs
    this.#random = random
  }

  /** Runs are compared only within a round, so each round must reach the goals anew. */
  startRound(): void {
    for (const each of [this.#reached, this.#tries, this.#open]) each.clear()
  }

  learn(run: WatchedRun): void {
    const decisions =
      run.tracer?.decisions.filter(({ term }) => term.sources !== storedSource) ?? []
    const repeats = new Map<string, number>()
    for (const [index, { kind, site, term }] of decisions.entries()) {
      const repeat = repeats.get(site) ?? 0
      repeats.set(site, repeat + 1)
      if (repeat >= maxRepeats) continue
      const place = `${site} ${repeat}`
      if (kind === 'lookup') this.#learnKeys(run, place, term)
      else {
        this.#reach(run, `${place} ${isTrue(term)}`)
        const id = `${place} ${!isTrue(term)}`
        // Sampling is slow, and a second try would seldom find what the first did not.
        const solve = (solver: Solver) => reverse(solver, decisions, index, !this.#failures.has(id))
        if (kind !== 'assumption' || !isTrue(term)) this.#add(id, { run, solve })
      }
    }
  }

  /** Secrets for the next goal that can be solved. Those that no round has reached come first. */
  next(): Secrets | undefined {
    const ids = [...this.#open.keys()]
    const isNew = (id: string) => !this.#everReached.has(id)
    for (const group of [ids.filter(isNew), ids.filter((id) => !isNew(id))])
      while (group.length > 0) {
        const [id = ''] = group.splice(this.#random.below(group.length), 1)
        const secrets = this.#try(id)
        if (secrets) return secrets
      }
    return undefined
  }

  #try(id: string): Secrets | undefined {
    const { run, solve } = this.#open.get(id) as Goal
    this.#open.delete(id)
    this.#tries.set(id, (this.#tries.get(id) ?? 0) + 1)
    const change = run.tracer && solve(new Solver(run.tracer.preimages, this.#random))
    if (!change?.size) {
      this.#failures.set(id, (this.#failures.get(id) ?? 0) + 1)
      return undefined
    }
    let secrets: Secrets = run.secrets
    for (const [variable, word] of change)
      secrets = withVariable(this.#inputs, secrets, variable, word)
    return secrets
  }

  /** A slot that is a hash of a secret is an entry of a mapping. Its other keys are worth trying. */
  #learnKeys(run: WatchedRun, place: string, slot: Term): void {
    for (const { op, size, args } of listParts(slot)) {
      const [key, mapping = 0n] = args
      if (op !== 'hash' || size !== 64 || !isTerm(key)) continue
      const known = run.tracer?.preimages.listKeys(wordOf(mapping)) ?? []
      const from = known.length > maxKeys ? this.#random.below(known.length - maxKeys + 1) : 0
      for (const [at, word] of known.slice(from, from + maxKeys).entries()) {
        if (word === key.value) continue
        // Another secret of the same run may be among the keys, so a key goes by its place.
        const id = `${place} ${key.depth} key ${from + at}`
        const solve = (solver: Solver) => {
          this.#reach(run, id)
          for (const change of solver.reach(key, word, noChange))
            if (solver.evaluate(key, change) === word) return change
          return undefined
        }
        this.#add(id, { run, solve })
      }
    }
  }

  #reach({ play }: WatchedRun, id: string): void {
    // What a rejected run did is compared with nothing.
    if (play.verdict === 'reject') return
    this.#reached.add(id)
    this.#everReached.add(id)
    this.#open.delete(id)
  }

  #add(id: string, goal: Goal): void {
    const isHopeless = (this.#failures.get(id) ?? 0) >= maxFailures && !this.#everReached.has(id)
    const isSpent = (this.#tries.get(id) ?? 0) >= maxTriesInRound
    if (!isHopeless && !isSpent && !this.#reached.has(id)) this.#open.set(id, goal)
  }
}
