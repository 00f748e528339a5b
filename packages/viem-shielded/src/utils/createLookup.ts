import type { Address } from 'viem'
import { setBackgroundTimeout } from './setBackgroundTimeout.js'

/** Answers about contracts, for callers that can wait and for those that can't, such as a render. */
export type Lookup<value> = {
  /** The latest outcome, or nothing before the first. It starts to look if nobody has. */
  peek(address: Address): PromiseSettledResult<value> | undefined
  /** Looks again, unless the answer is final. */
  get(address: Address): Promise<value>
}

type Entry<value> = {
  outcome?: PromiseSettledResult<value>
  running?: Promise<value> | undefined
  /** Whether `peek` should look. */
  isDue: boolean
  timer?: ReturnType<typeof setTimeout>
  tries: number
}

type Settings<value> = {
  ask(address: Address): Promise<value>
  /** Other answers, and failures, are asked again: a lagging node may not know a new contract yet. */
  isFinal(value: value): boolean
  /** Called after each answer, and when it is time to peek again. */
  onChange(): void
}

const firstRetryMs = 500
const maxRetryMs = 60_000

export function createLookup<value>({ ask, isFinal, onChange }: Settings<value>): Lookup<value> {
  const entries = new Map<string, Entry<value>>()
  const isSettled = ({ outcome }: Entry<value>) =>
    outcome?.status === 'fulfilled' && isFinal(outcome.value)

  function getEntry(address: Address): Entry<value> {
    const entry = entries.get(address.toLowerCase()) ?? { isDue: true, tries: 0 }
    entries.set(address.toLowerCase(), entry)
    return entry
  }

  function look(address: Address, entry: Entry<value>): Promise<value> {
    if (entry.running) return entry.running
    const asking = ask(address)
    entry.isDue = false
    entry.running = Promise.allSettled([asking]).then(([outcome]) => {
      Object.assign(entry, { outcome, running: undefined })
      clearTimeout(entry.timer)
      if (!isSettled(entry)) allowRetry(entry)
      onChange()
      return asking
    })
    return entry.running
  }

  function allowRetry(entry: Entry<value>) {
    const delay = Math.min(firstRetryMs * 2 ** entry.tries++, maxRetryMs)
    entry.timer = setBackgroundTimeout(() => {
      entry.isDue = true
      onChange()
    }, delay)
  }

  return {
    peek(address) {
      const entry = getEntry(address)
      if (entry.isDue) look(address, entry).catch(() => {})
      return entry.outcome
    },
    async get(address) {
      const entry = getEntry(address)
      const { outcome } = entry
      return outcome?.status === 'fulfilled' && isSettled(entry)
        ? outcome.value
        : look(address, entry)
    },
  }
}
