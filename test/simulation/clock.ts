import { setImmediate } from 'node:timers/promises'
import { mix } from './random.js'

export type Clock = {
  /** Milliseconds since the run began. */
  now(): number
  sleep(ms: number): Promise<void>
}

type Timer = { at: number; run(): void; ref(): Timer; unref(): Timer }

/** Waits until only timers are left to run. React does its work in a series of immediates. */
async function settle(): Promise<void> {
  do await setImmediate()
  while (process.getActiveResourcesInfo().includes('Immediate'))
}

/** Each run starts a day after the last, so that what an earlier one left in a cache has expired. */
let epoch = 1_800_000_000_000

/**
 * Runs `main` in virtual time: whenever nothing else can run, the clock jumps to the next timer.
 * It stands in for the timers, both clocks and `Math.random`, and puts them back afterwards.
 */
export async function withVirtualTime<result>(
  seed: number,
  main: (clock: Clock) => Promise<result>,
): Promise<result> {
  epoch += 86_400_000
  const timers: Timer[] = []
  let now = 0
  let draws = 0

  function setTimeout(callback: (...args: unknown[]) => void, ms = 0, ...args: unknown[]): Timer {
    const at = now + Math.max(Math.ceil(ms), 1)
    const timer: Timer = { at, run: () => callback(...args), ref: () => timer, unref: () => timer }
    timers.splice(timers.findLastIndex((other) => other.at <= at) + 1, 0, timer)
    return timer
  }

  function clearTimeout(timer: Timer): void {
    if (timers.includes(timer)) timers.splice(timers.indexOf(timer), 1)
  }

  const real = [
    globalThis.setTimeout,
    globalThis.clearTimeout,
    Date.now,
    performance.now,
    Math.random,
  ]
  function install([setTimeout, clearTimeout, now, elapsed, random]: unknown[]): void {
    Object.assign(globalThis, { setTimeout, clearTimeout })
    Object.assign(Date, { now })
    Object.assign(performance, { now: elapsed })
    Object.assign(Math, { random })
  }
  // viem draws 256 numbers for its ids at times that depend on earlier runs. Counting in 256s keeps
  // those from shifting the client's jitter.
  const random = () => mix(seed, now, draws++ % 256)
  install([setTimeout, clearTimeout, () => epoch + now, () => now, random])

  try {
    const sleep = (ms: number) => new Promise<void>((resolve) => setTimeout(() => resolve(), ms))
    const result = main({ now: () => now, sleep })
    let isDone = false
    void Promise.allSettled([result]).then(() => {
      isDone = true
    })
    for (await settle(); !isDone; await settle()) {
      const timer = timers.shift()
      if (!timer) continue
      now = timer.at
      timer.run()
    }
    return await result
  } finally {
    install(real)
  }
}
