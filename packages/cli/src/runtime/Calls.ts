import type { Hash } from 'viem'
import type { Target } from './connect.js'
import { AmbiguousRecordError } from './errors.js'
import type { Journal, JournalOptions, Send } from './Journal.js'
import type { DeploymentRecord, PlannedStep, RecordStore, Step } from './record.js'

/** What the user has said to do with calls that are in doubt, by label. */
export type Answers = {
  resend?: readonly string[] | undefined
  keep?: readonly string[] | undefined
}

type Options = Answers &
  Pick<JournalOptions, 'onStep'> & {
    record: DeploymentRecord
    journal: Journal
    store: RecordStore
    target: Target
  }

/** A `paid` call is sent again only if the user says so, and a `once` call never. */
type Kind = 'repeatable' | 'paid' | 'once'

type Call = { step: PlannedStep; kind: Kind; send: Send }

/** On a dev node, a contract whose calls are in doubt is deployed again. `step` is what made it. */
export class OutdatedContractError extends Error {
  readonly step: Step

  constructor(step: Step) {
    super(`The calls to ${step.label} have changed order. Restart the node with an empty chain.`)
    this.step = step
  }
}

/** A label is `Contract.function`, or `Paying ADDRESS`, which has no function. */
const getFunction = ({ label }: PlannedStep) => /\.([^.]+)$/.exec(label)?.[1]

const isSameFunction = (a: PlannedStep, b: PlannedStep) =>
  a.to === b.to && getFunction(a) === getFunction(b)

/**
 * Matches one run's calls and payments to the recorded ones. A recorded call is skipped, unless a
 * later one may have overwritten it. Where that one plainly took its place, as `setFee(99)` does
 * that of `setFee(1)`, it is sent again. Otherwise it is in doubt: a setter would have to be sent
 * again, a mint must not be, and nothing shows which it is. Then the user is asked.
 */
export class Calls {
  readonly #options: Options
  /** This run's calls by key, in the config's order. */
  readonly #used = new Map<string, Call>()

  constructor(options: Options) {
    this.#options = options
  }

  async run(planned: PlannedStep, kind: Kind, send: Send): Promise<Hash> {
    const { record, journal } = this.#options
    const step: PlannedStep = { ...planned, ...(kind === 'repeatable' && { isRepeatable: true }) }
    const call = { step, kind, send }
    this.#used.set(step.key, call)
    const done = record.steps.find(({ key }) => key === step.key)
    // A call that this run has made already stands beside this one, and not in its place. If both
    // are to one function, that one was put in front of a list, and replaces none of it.
    for (const other of record.steps)
      if (done && this.#used.has(other.key) && other.replaces?.includes(step.key))
        other.replaces =
          isSameFunction(other, step) && kind !== 'once'
            ? undefined
            : other.replaces.filter((key) => key !== step.key)
    if (done && !this.#mustResend(done, kind)) return (await journal.run(step, send)).hash
    return (await journal.send({ ...step, replaces: this.#findReplaced(step) }, send)).hash
  }

  /** Settles each function whose last call on the chain is one that the config no longer makes. */
  async finish(): Promise<void> {
    const { record, journal } = this.#options
    const isOverwritten = ({ step, kind }: Call) => {
      const last = record.steps.findLast((other) => isSameFunction(other, step))
      return kind !== 'once' && last !== undefined && !this.#used.has(last.key)
    }
    const reason = 'with other arguments, in a call that the config no longer makes'
    const calls = [...this.#used.values()].filter(isOverwritten)
    const again = calls.filter(({ step }) => this.#ask(step, `${step.label} ran ${reason}`))
    for (const { step, send } of again) await journal.send(step, send)
  }

  /** The calls to record: those that must not be sent if they come back, and then this run's. */
  listKept(): Step[] {
    const { record, onStep } = this.#options
    const all = record.steps.filter(({ to }) => to)
    const firstUsed = all.findIndex(({ key }) => this.#used.has(key))
    const unused = all.filter((step, index) => {
      if (this.#used.has(step.key)) return false
      const isReplaced = all
        .slice(index + 1)
        .some((other) => isSameFunction(other, step) && other.replaces?.includes(step.key))
      // Calls that an earlier run found removed are in front of all the used ones.
      if (!isReplaced && firstUsed >= 0 && index > firstUsed && this.#isInUse(step))
        onStep?.({ status: 'removed', step })
      return !(isReplaced && step.isRepeatable)
    })
    const used = [...this.#used.values()].map(({ step }) => ({
      ...(all.find(({ key }) => key === step.key) as Step),
      ...step,
    }))
    return [...unused, ...used].map(({ replaces, ...step }) => {
      const left = replaces?.filter((key) => unused.some((other) => other.key === key))
      return left?.length ? { ...step, replaces: left } : step
    })
  }

  #isInUse({ to }: Step): boolean {
    return [...this.#used.values()].some(({ step }) => step.to === to)
  }

  #mustResend(done: Step, kind: Kind): boolean {
    if (kind === 'once') return false
    const { steps } = this.#options.record
    const later = steps.slice(steps.indexOf(done) + 1)
    const isReordered = later.some(
      (other) =>
        isSameFunction(other, done) &&
        this.#used.has(other.key) &&
        !(other.isUnordered && done.isUnordered),
    )
    if (isReordered)
      return this.#ask(done, `${done.label} ran with arguments that come earlier in the config`)
    const replacements = later.filter(({ replaces }) => replaces?.includes(done.key))
    const isPlain = (other: Step) => isSameFunction(other, done) && other.replaces?.length === 1
    if (kind === 'repeatable' && replacements.some(isPlain)) return true
    const [other] = replacements
    return other !== undefined && this.#ask(done, `${other.label} ran in its place`)
  }

  /**
   * The recorded calls that a new one may stand for: those to its function that this run has not
   * made, or else those to its contract, as when `pause` is changed to `unpause`.
   */
  #findReplaced(step: PlannedStep): string[] | undefined {
    if (!getFunction(step)) return undefined
    const { steps } = this.#options.record
    const passed = steps.filter(
      (other) => other.to === step.to && getFunction(other) && !this.#used.has(other.key),
    )
    const isReplaced = (other: Step) =>
      steps.slice(steps.indexOf(other) + 1).some(({ replaces }) => replaces?.includes(other.key))
    const open = passed.filter((other) => !isReplaced(other))
    const alike = open.filter((other) => isSameFunction(other, step))
    const keys = (alike.length > 0 ? alike : open).map(({ key }) => key)
    return keys.length > 0 ? keys : undefined
  }

  /** Whether to send a call that is in doubt again. It throws if nobody has said. */
  #ask({ label, to }: PlannedStep, since: string): boolean {
    const { record, store, target, resend, keep } = this.#options
    const creation = record.steps.find(({ created }) => created === to)
    if (target.isDev && creation) throw new OutdatedContractError(creation)
    if (keep?.includes(label)) return false
    if (target.isDev || resend?.includes(label)) return true
    store.write(record)
    throw new AmbiguousRecordError(
      `The config's call to ${label} was sent before, but afterwards ${since}. That may have overwritten it.\n` +
        `If the function sets something, run the command again with --resend ${label}\n` +
        `If each call adds something, as a mint or a payment does, run it with --keep ${label}`,
    )
  }
}
