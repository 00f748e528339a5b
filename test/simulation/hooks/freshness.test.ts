import type { UseShieldedReadReturnType } from '@shieldkit/react'
import { expect, test } from 'vitest'
import { abi, address } from '../chain.js'
import { createRandom } from '../random.js'
import { openReads } from './measure.js'
import { kit, pollingInterval, tanstack } from './page.js'
import { onStage, type Stage } from './stage.js'

const { SIMULATION_SEED = 1, SIMULATION_RUNS } = process.env
/** A run with a page costs more than one without, so there are fewer. */
const runs = Math.ceil(+SIMULATION_RUNS / 4)
const seeds = Array.from({ length: runs }, (_, index) => +SIMULATION_SEED + index)

/** The requests of one check, at up to 60 ms each, and the render that follows. */
const requestsMs = 600
/** How long the hooks wait for a check that gets no answer, and an answer that was delayed. */
const patienceMs = 4000

const faults = ['dropRequest', 'dropAnswer', 'delay', 'timeOut', 'badGateway', 'tooManyRequests']
const mishaps = ['offline', 'hidden', 'restart']

function generate(seed: number) {
  const random = createRandom(seed, 0)
  const network = random.chance(0.85) ? 'seismic' : 'ten'
  const kinds = ['move', 'move', 'move', 'payElsewhere', ...mishaps]
  return {
    network,
    profile: random.pick([undefined, 'testnet']),
    signer: network === 'seismic' && random.chance(0.6) ? 'wallet' : 'key',
    watch: random.pick([true, true, 'contract']),
    blockMs: network === 'ten' ? 1000 : random.pick([0, 250, 250, 1000]),
    lags: [0, ...Array.from({ length: random.integer(0, 2) }, () => random.integer(0, 3000))],
    faults: random.chance(0.3) ? faults : [],
    faultRate: 0.1,
    events: Array.from({ length: 6 }, () => ({
      kind: random.pick(kinds),
      meanwhile: random.pick(['move', 'move', 'restart']),
      lastsMs: random.pick([1000, 6000, 20_000]),
      pauseMs: random.integer(200, 7000),
    })),
  }
}

async function play(scenario: ReturnType<typeof generate>, stage: Stage) {
  const { clock, counts, balancer } = stage
  const lag = Math.max(...scenario.lags)
  const violations: string[] = []
  const seen = new Set<string>()
  let read: UseShieldedReadReturnType
  let isCutOff = false
  let cutOffUntil = -Infinity

  function check() {
    if (read.data === undefined || read.isStale) return
    const isSlow = balancer.isFailing || isCutOff || clock.now() < cutOffUntil + patienceMs
    const limit = pollingInterval + lag + requestsMs + (isSlow ? patienceMs : 0)
    const last = counts.findLastIndex(({ count }) => count === Number(read.data))
    const age = last < 0 ? Infinity : clock.now() - (counts[last + 1]?.at ?? Infinity)
    if (age > limit)
      violations.push(`at ${clock.now()} ms, ${read.data} was ${age} ms old and fresh`)
  }
  async function actAsUser() {
    for (;;) {
      await clock.sleep(100)
      check()
      if (read.needsSignature) seen.add('needsSignature')
      if (read.needsSignature && !read.isFetching && clock.now() % 2000 < 100) void read.refetch()
    }
  }
  async function cutOff(kind: string, ms: number, meanwhile: string) {
    const set = (isOn: boolean) => {
      isCutOff = isOn
      if (kind === 'offline') stage.isOffline = isOn
      else tanstack.focusManager.setFocused(!isOn)
    }
    set(true)
    await clock.sleep(ms / 2).then(() => stage[meanwhile]())
    await clock.sleep(ms / 2)
    set(false)
    cutOffUntil = clock.now()
  }

  await stage.move()
  await clock.sleep(lag + 1)
  await stage.open([
    () => {
      read = kit.useShieldedRead({ abi, address, functionName: 'count', watch: scenario.watch })
      check()
    },
  ])
  await clock.sleep(4000)
  void actAsUser()
  balancer.isFailing = scenario.faults.length > 0
  for (const { kind, meanwhile, lastsMs, pauseMs } of scenario.events) {
    if (read.data !== undefined && !read.isStale) seen.add(`${scenario.signer} ${kind}`)
    await (stage[kind]?.() ?? cutOff(kind, lastsMs, meanwhile))
    await clock.sleep(pauseMs)
  }
  balancer.isFailing = false
  cutOffUntil = clock.now()

  // A hook that called everything stale would keep the rule, so it must also settle.
  const isSettled = () => read.data === BigInt(counts.at(-1).count) && !read.isStale
  await clock.sleep(lag + pollingInterval + requestsMs)
  for (let tries = 0; tries < 300 && !isSettled(); tries++) await clock.sleep(100)
  if (!isSettled()) violations.push(`it ended at ${read.data} (${read.error?.shortMessage})`)
  return { violation: violations[0], seen }
}

test('no render shows a changed secret as fresh for longer than a poll and the lag', async () => {
  const failures = []
  const situations = new Set<string>()
  for (const seed of seeds) {
    const scenario = generate(seed)
    const { violation, seen } = await onStage(scenario, (stage) => play(scenario, stage), seed)
    if (violation) failures.push(`seed ${seed}: ${violation}`)
    for (const situation of seen) situations.add(situation)
  }
  expect(failures).toEqual([])
  const wanted = ['key', 'wallet'].flatMap((signer) =>
    ['move', ...mishaps].map((kind) => `${signer} ${kind}`),
  )
  if (runs >= 40) expect([...situations]).toEqual(expect.arrayContaining(wanted))
})

test.each([true, false])('a restart takes a revealed secret off the screen (watch: %s)', (watch) =>
  onStage({ signer: 'wallet', blockMs: 0 }, async (stage) => {
    let read: UseShieldedReadReturnType
    for (let count = 0; count < 3; count++) await stage.move()
    await stage.open([
      () => {
        read = kit.useShieldedRead({ abi, address, functionName: 'count', watch })
      },
    ])
    await stage.clock.sleep(3000)
    await read.refetch()
    await stage.clock.sleep(6000)
    expect(read).toMatchObject({ data: 3n, isStale: false })
    await stage.restart()
    await stage.move()
    await stage.clock.sleep(watch ? 1200 : 6000)
    expect(read).toMatchObject({ data: undefined, needsSignature: true })
  }),
)

test('so does a restart that the page slept through, once the new chain is the longer', () =>
  onStage({ signer: 'wallet' }, async (stage) => {
    await stage.move()
    const { shown } = await openReads(stage, { reads: 1 })
    await stage.clock.sleep(15_000)
    tanstack.focusManager.setFocused(false)
    await stage.restart()
    await stage.clock.sleep(25_000)
    tanstack.focusManager.setFocused(true)
    await stage.clock.sleep(pollingInterval)
    expect(shown[0]).toMatchObject({ data: undefined, needsSignature: true })
  }))
