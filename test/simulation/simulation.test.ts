import { appendFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { faults, generateScenario } from './scenario.js'
import { type Run, simulate } from './simulate.js'

// SIMULATION_SEED=17 SIMULATION_RUNS=1 replays one run. SIMULATION_REPORT names a file that gets a
// line of JSON for each run, with its calls and requests if there is only one run.
const { SIMULATION_SEED = 1, SIMULATION_RUNS, SIMULATION_REPORT } = process.env
const seeds = Array.from({ length: +SIMULATION_RUNS }, (_, index) => +SIMULATION_SEED + index)
const batches = seeds.filter((_, index) => index % 50 === 0)

/** What happened in a run. A rule proves nothing if no run puts it to the test. */
function listSituations({ scenario, app, traffic }: Run): string[] {
  const {
    network,
    profile = 'default',
    signer,
    skipsGateway,
    hasFallback,
    wordsAtRandom,
    rewind,
  } = scenario
  return [
    `${network} ${profile} ${signer}`,
    ...Object.entries({ skipsGateway, hasFallback, wordsAtRandom }).flatMap(([name, is]) =>
      is ? name : [],
    ),
    rewind,
    ...traffic.map(({ fault }) => fault),
    ...app.writes.flatMap(({ sent, receipt, isRetry }) => [
      isRetry && receipt?.value && 'retry',
      sent.error?.hash ? 'unknown outcome' : sent.error?.name,
      receipt?.error && `waited for ${receipt.error.name}`,
    ]),
    ...app.watchers.flatMap(({ source, events }) =>
      events.map(({ removed }) => (removed ? 'removed event' : `${source} event`)),
    ),
    ...app.histories.map(({ source, outcome }) => outcome.value?.[0] && `${source} history`),
  ].filter(Boolean)
}

const situations = new Set<string>()

function report(seed: number, { scenario, app, traffic, violations }: Run): void {
  const { network, profile, signer, skipsGateway } = scenario
  const counts = { writes: app.writes.length, requests: traffic.length }
  const details = seeds.length === 1 && { scenario, app, traffic }
  const line = JSON.stringify(
    { seed, network, profile, signer, skipsGateway, ...counts, violations, ...details },
    (_, value) => (typeof value === 'bigint' || value instanceof Error ? `${value}` : value),
  )
  appendFileSync(SIMULATION_REPORT, `${line}\n`)
}

test.each(batches)('the rules hold in the runs from seed %i', async (first) => {
  const failures = []
  for (const seed of seeds.filter((seed) => seed >= first && seed < first + 50)) {
    const run = await simulate(seed).catch((cause) => {
      throw new Error(`The run of seed ${seed} could not be played.`, { cause })
    })
    for (const situation of listSituations(run)) situations.add(situation)
    if (SIMULATION_REPORT) report(seed, run)
    for (const { rule, message } of run.violations)
      failures.push(`seed ${seed} broke rule ${rule}: ${message}`)
  }
  expect(failures).toEqual([])
})

if (seeds.length >= 200)
  test('the runs meet every situation', () => {
    const setUps = [
      'seismic default',
      'seismic testnet',
      'seismic next',
      'ten default',
      'ten testnet',
    ]
    const wanted = [
      ...setUps.flatMap((setUp) => [`${setUp} key`, `${setUp} wallet`]),
      ...['contract', 'client', 'token'].flatMap((name) => [`${name} event`, `${name} history`]),
      ...faults,
      ...['skipsGateway', 'hasFallback', 'limited', 'snapshot', 'fork', 'removed event'],
      ...['wordsAtRandom', 'retry', 'RequestFailedError'],
      ...['unknown outcome', 'WriteAbortedError', 'waited for RequestExpiredError'],
    ]
    expect(wanted.filter((situation) => !situations.has(situation))).toEqual([])
  })

test.each(['seismic', 'ten'])('a seed replays its schedule on %s', async (network) => {
  let seed = 1
  while (generateScenario(seed).network !== network) seed++
  const getSchedule = async () =>
    (await simulate(seed)).traffic.map(({ at, method, fault }) => [at, method, fault])
  const schedule = await getSchedule()
  expect(schedule.filter(([, , fault]) => fault).length).toBeGreaterThan(0)
  expect(await getSchedule()).toEqual(schedule)
})
