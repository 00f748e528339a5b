import type { Seal } from './flow/terms.js'

/** What an onlooker can see of a call. Where several differ, the first is the one reported. */
export const channels = [
  'calls',
  'success',
  'constructor-arguments',
  'logs',
  'storage',
  'balances',
  'code',
  'private-slots',
  'calldata-length',
  'result-length',
  'gas',
] as const

export type Channel = (typeof channels)[number]

/** One thing that an onlooker sees. Two facts are the same if their texts are. */
export type Fact = {
  text: string
  /** A text that is easier to read, and slower to make. */
  describe?(): string | undefined
  /** The `file:line` that caused it, if lines were followed. */
  at?: string | undefined
}

/** Something public that depends on a secret, and that comparing runs can't judge. */
export type Caveat = { what: Seal | 'a stored secret'; channel: Channel; at: string | undefined }

/** One of the calls that a test makes, as an onlooker sees it. */
export type Observation = {
  /** Such as `Vault::withdraw`. */
  getName(): string
  facts: Record<Channel, Fact[]>
  caveats: Caveat[]
  /** The steps of the call, if they were followed. */
  steps: Step[]
}

/** One instruction: where it is, the gas used before it in its frame, and the line that it is for. */
export type Step = { pc: number; gasUsed: number; at: string | undefined }

export type Difference = { channel: Channel; callIndex: number; facts: (Fact | undefined)[] }

function compareFacts(a: Fact[], b: Fact[], isOrdered: boolean): Difference['facts'] | undefined {
  const at = a.findIndex(({ text }, index) => text !== b[index]?.text)
  if (at < 0 && a.length === b.length) return undefined
  if (isOrdered) return [a, b].map((list) => list[at < 0 ? a.length : at])
  const findOwn = (own: Fact[], other: Fact[]) =>
    own.find(({ text }) => !other.some((fact) => fact.text === text))
  return [findOwn(a, b), findOwn(b, a)]
}

/**
 * The first thing that tells two runs apart, outside the allowed channels. With `isCutShort`, one
 * run ended early, so the calls that it did not reach are not compared.
 */
export function findDifference(
  runs: [Observation[], Observation[]],
  allowed: readonly string[],
  isCutShort: boolean,
): Difference | undefined {
  const lengths = runs.map(({ length }) => length)
  const count = isCutShort ? Math.min(...lengths) : Math.max(...lengths)
  for (let callIndex = 0; callIndex < count; callIndex++)
    for (const channel of channels) {
      if (allowed.includes(channel)) continue
      const [a = [], b = []] = runs.map((calls) => calls[callIndex]?.facts[channel])
      const facts = compareFacts(a, b, channel === 'logs')
      if (facts) return { channel, callIndex, facts }
    }
  return undefined
}
