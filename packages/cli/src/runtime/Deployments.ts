import { isAddressEqual, stringToHex } from 'viem'
import type { Contracts } from '../config/types.js'
import type { Target } from './connect.js'
import { AmbiguousRecordError, CliError } from './errors.js'
import type { Journal, Send } from './Journal.js'
import type { DeploymentRecord, RecordStore, Step } from './record.js'
import { getStepKey } from './stepKeys.js'

type Options = {
  record: DeploymentRecord
  journal: Journal
  store: RecordStore
  target: Target
  /** Recorded deployments that must be sent again. */
  outdated: ReadonlySet<Step>
}

/** `parts` are what the key is made of: the contract's name, code and arguments. */
type Wanted = { label: string; id: string | undefined; parts: readonly unknown[] }

/**
 * Matches one run's deployments to the recorded ones. "Twins" are deployments with the same code
 * and arguments and no `id`. Only their order tells them apart, so an edit could hand one name
 * another's contract, with its funds and secrets. That stops the run.
 */
export class Deployments {
  readonly #options: Options
  readonly #ids = new Set<string>()
  /** This run's deployments, each with the twins that the record had. */
  readonly #used = new Map<Step, Step[]>()

  constructor(options: Options) {
    this.#options = options
  }

  async run(wanted: Wanted, send: Send): Promise<Step> {
    const { record, journal, target, outdated } = this.#options
    const { label, id, parts } = wanted
    // There can't be more twins than deployments of this contract, so one of these keys is free.
    const length = record.steps.filter((step) => step.label === label).length + 1
    const keys = Array.from({ length }, (_, count) => getStepKey(target.privateKey, parts, count))
    const find = (key: string) => record.steps.find((step) => step.key === key)
    const twins = keys.flatMap((key) => find(key) ?? [])
    const key =
      id === undefined
        ? (this.#findTwin(twins)?.key ?? (keys.find((each) => !find(each)) as string))
        : this.#claimId({ ...wanted, id }, twins)
    const planned = { key, label, ...(id !== undefined && { id }) }
    const done = find(key)
    const step = await (done && outdated.has(done)
      ? journal.send(planned, send)
      : journal.run(planned, send))
    this.#used.set(step, id === undefined ? twins : [])
    return step
  }

  /** Checks that no name has moved to a twin, and gives each contract its block. */
  async finish(contracts: Contracts): Promise<Contracts> {
    const finished: Contracts = {}
    for (const [name, { address, abi, blockCreated: given }] of Object.entries(contracts)) {
      const [step, twins = []] =
        [...this.#used].find(([{ created }]) => created && isAddressEqual(created, address)) ?? []
      const before = twins.find((twin) => this.#getNames(twin).includes(name))
      if (before && before.key !== step?.key) throw this.#ambiguous(twins)
      if (step) step.blockCreated ??= await this.#options.journal.findBlock(step)
      const blockCreated = given ?? step?.blockCreated
      finished[name] = { address, ...(blockCreated !== undefined && { blockCreated }), abi }
    }
    return finished
  }

  /** A dev node forgets unused deployments, so that going back to older code starts afresh. */
  listForgotten(): Step[] {
    const { record, target } = this.#options
    return record.steps.filter((step) => target.isDev && !step.to && !this.#used.has(step))
  }

  #findTwin(twins: Step[]): Step | undefined {
    const next = twins.find((twin) => !this.#used.has(twin) && twin.id === undefined)
    // A finished run had fewer twins, and nothing tells whether the new one is first or last.
    if (!next && twins.some((twin) => this.#used.has(twin) && this.#getNames(twin).length > 0))
      throw this.#ambiguous(twins)
    return next
  }

  /** Gives the key for an id. A twin that was returned under that name takes the id. */
  #claimId({ label, id, parts }: Wanted & { id: string }, twins: Step[]): string {
    const { record, store, target } = this.#options
    if (typeof id !== 'string' || id === '')
      throw new CliError(`The id of a ${label} must be some text, as in { id: 'low' }.`)
    if (this.#ids.has(id))
      throw new CliError(`Two deployments have the id ${JSON.stringify(id)}. Give each its own.`)
    this.#ids.add(id)
    const key = getStepKey(target.privateKey, ['id', stringToHex(id), ...parts], 0)
    if (record.steps.some((step) => step.key === key)) return key

    const own =
      twins.find((twin) => twin.id === id) ??
      twins.find((twin) => twin.id === undefined && this.#getNames(twin).includes(id))
    if (own && this.#used.has(own)) throw this.#ambiguous(twins)
    if (own) return Object.assign(own, { key, id }).key
    const unknown = twins.find(
      (twin) => !this.#used.has(twin) && twin.id === undefined && this.#getNames(twin).length === 0,
    )
    if (!unknown || target.isDev) return key
    throw new AmbiguousRecordError(
      `The ${label} at ${unknown.created} has no id and no name, so it may or may not be ${JSON.stringify(id)}. ` +
        `In ${store.name}, add "id": ${JSON.stringify(id)} to its step if it is, and another id if it is not. Then run the command again.`,
    )
  }

  /** The names that the last finished run returned a deployment under. */
  #getNames({ created }: Step): string[] {
    return Object.entries(this.#options.record.contracts)
      .filter(([, { address }]) => created && isAddressEqual(address, created))
      .map(([name]) => name)
  }

  #ambiguous(twins: Step[]): AmbiguousRecordError {
    const label = twins[0]?.label
    const named = twins.flatMap((twin) =>
      this.#getNames(twin)
        .slice(0, 1)
        .map((name) => `\n  { id: '${name}' } for ${twin.created}`),
    )
    return new AmbiguousRecordError(
      `The config deploys ${label} more than once with the same arguments, or did so before. Their number or order has changed, so a name could get another's contract. ` +
        `Give each an id, as the third argument of deploy. These ids keep the contracts that exist:${named.join('')}`,
    )
  }
}
