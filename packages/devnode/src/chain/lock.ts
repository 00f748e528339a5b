import { type Caller, hasHungUp, pollSockets, timeSliceMs } from './caller.js'

type Job = { caller: Caller; run(): Promise<void> }

/** A socket, or the client itself if it has none. */
type Channel = object | string

/** A job that takes longer than this is slow. */
const slowJobMs = 200

/** For how long after a slow job its client and its channel go last. */
const penaltyMs = 10_000

const channelOf = ({ client, socket }: Caller): Channel => socket ?? client

/** Moves an entry to the end of the map's order, or removes it if it is empty. */
function rotate<Key, Value>(map: Map<Key, Value>, key: Key, isEmpty: boolean): void {
  const value = map.get(key) as Value
  map.delete(key)
  if (!isEmpty) map.set(key, value)
}

/**
 * A mutex that takes callers in turn: each client, and within a client each channel. A channel's
 * jobs run in order. Callers with a recent slow job go after the others.
 */
export class Lock {
  readonly #waiting = new Map<string, Map<Channel, Job[]>>()
  /** When the last slow job of a client or a channel ended, and how long it took. */
  readonly #slow = new Map<Channel, { endedAt: number; ms: number }>()
  readonly #restsSlowCallers: boolean
  #isRunning = false
  #hasSockets = false
  #wakeTimer: ReturnType<typeof setTimeout> | undefined

  /**
   * With `restsSlowCallers`, a socket waits after a slow job for as long as the job took. Others
   * can then make several requests in a row without meeting its next one.
   */
  constructor(restsSlowCallers: boolean) {
    this.#restsSlowCallers = restsSlowCallers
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
      await job.run()
      const endedAt = performance.now()
      if (endedAt - startedAt > slowJobMs) this.#markSlow(job.caller, endedAt, endedAt - startedAt)
      if (!this.#hasSockets || endedAt - polledAt < timeSliceMs) continue
      await pollSockets()
      polledAt = performance.now()
    }
    this.#isRunning = false
    if (this.#waiting.size > 0) this.#wakeTimer = setTimeout(() => this.#drain(), timeSliceMs)
  }

  #markSlow(caller: Caller, endedAt: number, ms: number): void {
    for (const [key, slow] of this.#slow)
      if (endedAt - slow.endedAt > penaltyMs) this.#slow.delete(key)
    for (const key of [caller.client, channelOf(caller)]) this.#slow.set(key, { endedAt, ms })
  }

  /** Zero for a caller with no recent slow job. Otherwise, higher the more recent that job is. */
  #getPenalty(key: Channel, now: number): number {
    const slow = this.#slow.get(key)
    return slow ? Math.max(slow.endedAt + penaltyMs - now, 0) : 0
  }

  #isResting({ caller }: Job, now: number): boolean {
    const slow = this.#restsSlowCallers && caller.socket && this.#slow.get(caller.socket)
    return slow ? now < slow.endedAt + slow.ms && !hasHungUp(caller) : false
  }

  #chooseQueue(): Job[] | undefined {
    const now = performance.now()
    let best: { jobs: Job[]; penalty: number } | undefined
    for (const [client, channels] of this.#waiting)
      for (const [channel, jobs] of channels) {
        if (this.#isResting(jobs[0] as Job, now)) continue
        const penalty = this.#getPenalty(client, now) * penaltyMs + this.#getPenalty(channel, now)
        if (penalty === 0) return jobs
        if (!best || penalty < best.penalty) best = { jobs, penalty }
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
