import { createRandom, type Random } from './random.js'

/** What the balancer may do to a request. */
export const faults = [
  'dropRequest',
  'dropAnswer',
  'repeat',
  'delay',
  'timeOut',
  'badGateway',
  'busy',
  'loseSend',
  'refuseSend',
  'tooManyRequests',
  'quota',
] as const

export type Fault = (typeof faults)[number]

/** What the wallet's user does at a prompt. A `late` answer comes after the write is aborted. */
type Answer = 'approve' | 'reject' | 'late' | 'never'

export type WriteStep = {
  kind: 'write'
  /** The argument of `add`. Two writes with one id are identical. */
  id: number
  isShielded: boolean
  blocksWindow: number | undefined
  abortAfter: number | undefined
  answer: Answer
}

export type Step = { at: number; client: number } & (
  | WriteStep
  | { kind: 'read' | 'tread' }
  | { kind: 'history'; source: Source; mode: 'latest' | 'toBlock' | 'pages' }
  | { kind: 'watch'; source: Source; fromStart: boolean }
)

export type Source = 'contract' | 'client' | 'token'

export type Scenario = ReturnType<typeof generateScenario>

/** Steps begin within this time, and the balancer fails until a little after it. */
const stepsForMs = 8000
export const faultsForMs = 12_000
export const limitedForMs = 6000
export const refusesForMs = 5000

/** The id of the write that follows a rewind. */
export const afterRewindId = 200

function generateWrite(random: Random, id: number, prompts: boolean): WriteStep {
  const answer =
    prompts && random.chance(0.25) ? random.pick(['reject', 'late', 'never']) : 'approve'
  const aborts = answer === 'late' || answer === 'never' || random.chance(0.12)
  return {
    kind: 'write',
    id,
    isShielded: random.chance(0.65),
    blocksWindow: random.chance(0.3) ? random.integer(14, 20) : undefined,
    abortAfter: aborts ? random.integer(0, 3000) : undefined,
    answer: answer as Answer,
  }
}

export function generateScenario(seed: number) {
  const random = createRandom(seed, 0)
  const network = random.chance(0.6) ? 'seismic' : 'ten'
  const profile = random.pick(
    network === 'ten' ? [undefined, 'testnet'] : [undefined, undefined, 'testnet', 'next'],
  ) as 'testnet' | 'next' | undefined
  const signer = random.pick(['key', 'wallet'])
  // Another tab has a connection of its own, and shares no memory with the first client.
  const second = random.pick([undefined, undefined, 'same connection', 'another tab'])
  // What became of a write that a reorganisation undid is not promised, so these runs only watch.
  const reorganises = random.chance(0.1)
  const blockMs = random.pick([250, 500, 1000, 1000])
  const sources: Source[] = ['contract', 'client', network === 'seismic' ? 'token' : 'contract']

  const steps: Step[] = []
  const when = () => ({
    at: random.integer(0, stepsForMs),
    client: second ? random.integer(0, 1) : 0,
  })
  for (let id = 1, count = reorganises ? 0 : random.integer(1, 4); id <= count; id++) {
    const write = { ...when(), ...generateWrite(random, id, signer === 'wallet') }
    steps.push(write)
    if (write.abortAfter === undefined && write.answer === 'approve' && random.chance(0.3))
      steps.push({ ...write, ...when(), at: write.at + random.pick([0, 0, 300]) })
  }
  if (!reorganises) {
    if (random.chance(0.3)) steps.push({ ...when(), kind: random.pick(['read', 'tread']) })
    const mode = random.pick(['latest', 'toBlock', 'pages'] as const)
    if (random.chance(0.5))
      steps.push({ ...when(), kind: 'history', source: random.pick(sources), mode })
  }
  if (reorganises || random.chance(0.6)) {
    const source = random.pick(reorganises ? sources.slice(0, 2) : sources)
    steps.push({ ...when(), kind: 'watch', source, fromStart: random.chance(0.3) })
  }

  return {
    network,
    profile,
    signer,
    second,
    reorganises,
    blockMs,
    /** The most that each view is behind, in milliseconds. It is 12 blocks at most. */
    lags: Array.from({ length: random.integer(2, 4) }, (_, index) =>
      index === 0 ? 0 : random.integer(0, 3000),
    ),
    maxLogRange: random.pick([undefined, undefined, 4, 16]),
    faults: faults.filter((fault) => random.chance(fault === 'repeat' ? 0.8 : 0.45)),
    faultRate: random.pick([0.05, 0.15, 0.3]),
    /** Each request straight to a TEN node takes two key exchanges, so few runs go that way. */
    skipsGateway: network === 'ten' && random.chance(0.04),
    /** The clients use viem's `fallback` over two URLs. */
    hasFallback: network === 'seismic' && random.chance(0.15),
    /** When every request starts to be refused as too many, with no `Retry-After`. */
    limitedAt: random.chance(0.12) ? random.integer(0, faultsForMs - limitedForMs) : undefined,
    /** Empty blocks before the run. A client treats those over 128 below the head in another way. */
    olderBlocks: random.chance(0.1) ? 135 : 0,
    /** How the newest blocks are taken away at the end, before one more write. */
    rewind: reorganises || random.chance(0.8) ? undefined : random.pick(['snapshot', 'fork']),
    /** Whether nodes word each refusal of a write at random. */
    wordsAtRandom: random.chance(0.4),
    /** When every node starts to refuse every write, as for an account that has run out of funds. */
    refusesAt: random.chance(0.3) ? random.integer(0, faultsForMs - refusesForMs) : undefined,
    steps: steps.sort((a, b) => a.at - b.at),
  }
}
