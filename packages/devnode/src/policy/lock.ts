import { type Caller, hasHungUp, pollSockets, timeSliceMs } from './caller.js'
import { shares } from './limits.js'
import { fullUseMs, Usage } from './usage.js'

type Job = { caller: Caller; run(): Promise<void> }

/** A socket, or the client itself if it has none. */
type Channel = object | string

/** Callers that have used less than this lately are equals. A longer job is a slow one. */
const lightUseMs = 200

const channelOf = ({ client, socket }: Caller): Channel => socket ?? client

/** Moves an entry to the end of the map's order, or removes it if it is empty. */
function rotate<Key, Value>(map: Map<Key, Value>, key: Key, isEmpty: boolean): void {
  const value = map.get(key) as Value
  map.delete(key)
  if (!isEmpty) map.set(key, value)
}

/**
 * A mutex that takes callers in turn: each client, and within a client each channel. A channel's
 * jobs run in order. Callers that have used more of the node's time lately go after the others.
 */
export class Lock {
  readonly #waiting = new Map<string, Map<Channel, Job[]>>()
  readonly #usage = new Usage<Channel>()
  readonly #restsUntil = new WeakMap<object, number>()
  readonly #restsSlowCallers: boolean
  #caller: Caller | undefined
  #isRunning = false
  #hasSockets = false
  #wakeTimer: ReturnType<typeof setTimeout> | undefined

  /**
   * With `restsSlowCallers`, a socket or the miner waits after a slow job for as long as it took.
   * Others can then make several requests in a row without meeting its next one. All of a
   * client's sockets wait while it is over its share of time.
   */
  constructor(restsSlowCallers: boolean) {
    this.#restsSlowCallers = restsSlowCallers
  }

  /** Whose job is running. */
  get caller(): Caller | undefined {
    return this.#caller
  }

  /** The lock is not re-entrant: a job that awaits another job of the same lock deadlocks. */
  run<Result>(caller: Caller, job: () => Result | Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      const channels = this.#waiting.get(caller.client) ?? new Map<Channel, Job[]>()
      const jobs = channels.get(channelOf(caller)) ?? []
      this.#waiting.set(caller.client, channels.set(channelOf(caller), jobs))
      jobs.push({ caller, run: () => Promise.resolve().then(job).then(resolve, reject) })
      if (caller.socket) this.#hasSockets = true
      void this.#drain()
    })
  }

  async #drain(): Promise<void> {
    if (this.#isRunning) return
    this.#isRunning = true
    clearTimeout(this.#wakeTimer)
    let polledAt = performance.now()
    for (let job = this.#takeNext(); job; job = this.#takeNext()) {
      const startedAt = performance.now()
      this.#caller = job.caller
      await job.run()
      this.#caller = undefined
      const endedAt = performance.now()
      this.#charge(job.caller, endedAt - startedAt, endedAt)
      if (!this.#hasSockets || endedAt - polledAt < timeSliceMs) continue
      await pollSockets()
      polledAt = performance.now()
    }
    this.#isRunning = false
    if (this.#waiting.size > 0) this.#wakeTimer = setTimeout(() => this.#drain(), timeSliceMs)
  }

  #charge(caller: Caller, ms: number, now: number): void {
    this.#usage.add(caller.client, ms, now)
    if (caller.socket) this.#usage.add(caller.socket, ms, now)
    const isInProcess = !caller.socket && caller.client === 'local'
    if (this.#restsSlowCallers && ms > lightUseMs && !isInProcess)
      this.#restsUntil.set(caller.socket ?? caller, now + ms)
  }

  #isResting({ caller }: Job, now: number): boolean {
    const until = this.#restsUntil.get(caller.socket ?? caller)
    if (until !== undefined && now < until) return true
    if (!this.#restsSlowCallers || !caller.socket) return false
    return this.#usage.get(caller.client, now) > fullUseMs * shares.partOfTime
  }

  /** The queue of the least busy client's least busy channel. The earliest wins a tie. */
  #chooseQueue(): Job[] | undefined {
    const now = performance.now()
    const excessOf = (key: Channel) => Math.max(this.#usage.get(key, now) - lightUseMs, 0)
    let best: { jobs: Job[]; byClient: number; byChannel: number } | undefined
    for (const [client, channels] of this.#waiting) {
      const byClient = excessOf(client)
      for (const [channel, jobs] of channels) {
        const job = jobs[0] as Job
        // Such a job only has to be dropped, and until then its request takes memory.
        if (this.#restsSlowCallers && hasHungUp(job.caller)) return jobs
        if (this.#isResting(job, now)) continue
        const byChannel = excessOf(channel)
        if (!best || (byClient - best.byClient || byChannel - best.byChannel) < 0)
          best = { jobs, byClient, byChannel }
        if (byClient === 0 && byChannel === 0) break
      }
      if (best?.byClient === 0) break
    }
    return best?.jobs
  }

  #takeNext(): Job | undefined {
    const jobs = this.#chooseQueue()
    const job = jobs?.shift()
    if (!jobs || !job) return undefined
    const channels = this.#waiting.get(job.caller.client) as Map<Channel, Job[]>
    rotate(channels, channelOf(job.caller), jobs.length === 0)
    rotate(this.#waiting, job.caller.client, channels.size === 0)
    return job
  }
}
