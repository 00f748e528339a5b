import { type App, startApp } from './app.js'
import { createBalancer } from './balancer.js'
import { startChain } from './chain.js'
import { type Clock, withVirtualTime } from './clock.js'
import { createRandom } from './random.js'
import { explain } from './rules/check.js'
import { checkRules } from './rules/index.js'
import { afterRewindId, faultsForMs, generateScenario } from './scenario.js'
import type { World } from './view.js'

/** How long a call may take once the faults have ended. A receipt's own time-out is three minutes. */
const patienceMs = 90_000

async function play(seed: number, clock: Clock) {
  const scenario = generateScenario(seed)
  const chain = await startChain(scenario, clock)
  const world: World = { scenario, chain, clock, random: createRandom(seed, 1) }
  const balancer = createBalancer(world)
  const maxLag = Math.max(...scenario.lags)
  const within = (work: Promise<unknown>) => Promise.race([work, clock.sleep(patienceMs)])
  globalThis.fetch = balancer.fetch as never
  for (let block = 0; block < scenario.olderBlocks; block++) await chain.mine(false)

  let isBusy = true
  async function mineForever(): Promise<void> {
    const random = createRandom(seed, 2)
    for (;;) {
      await clock.sleep(scenario.blockMs)
      if (scenario.reorganises && balancer.isFailing && random.chance(0.15)) {
        const depth = random.integer(1, Math.min(3, chain.getHead()))
        await chain.rollBack(depth)
        for (let block = 0; block < depth; block++) await chain.mine(random.chance(0.5))
      }
      await chain.mine(isBusy && random.chance(scenario.blockMs / 1600))
    }
  }

  function writeLast(app: App, tab: number, id: number) {
    const step = { kind: 'write', id, isShielded: seed % 2 === 0, answer: 'approve' }
    return within(app.write(tab, step, true))
  }

  /** The last part of rule 3. What the earlier writes did may be undone, so it is checked apart. */
  async function* writeAfterRewind(app: App) {
    // A write that waits behind an expired one may run once the gap is filled.
    const unrun = app.writes.filter(({ receipt }) => !receipt?.value).map(({ step }) => step)
    const depth = world.random.integer(1, Math.min(30, chain.getHead()))
    await chain.rollBack(depth)
    for (const hash of balancer.gossip.keys())
      if (chain.findBlockOf(hash) < 0) balancer.gossip.delete(hash)
    if (scenario.rewind === 'fork')
      for (let block = 0; block < depth; block++) await chain.mine(false)
    await clock.sleep(maxLag + 1)
    // Someone who still waits on such a write sends the undone writes before it again.
    const isWaiting = app.writes.some(({ receipt }) => receipt && receipt.at === undefined)
    const isStranded = (id: number) =>
      (isWaiting && id !== afterRewindId) || unrun.some((step) => step.id === id)
    const before = (await chain.listCalls()).length
    await writeLast(app, 0, afterRewindId)
    const { sent, receipt } = app.writes.at(-1)
    const ran = (await chain.listCalls()).slice(before).map(({ id }) => id)
    const read = app.reads.at(-1)
    if (!receipt?.value) yield `a write did not land (${explain(sent.error ?? receipt?.error)})`
    else if (`${ran.filter((id) => !isStranded(id))}` !== `${afterRewindId}`)
      yield `one write ran the calls ${ran}`
    else if (
      !(read.outcome.value > before && read.outcome.value <= before + ran.length) &&
      !read.isSpent
    )
      yield `a read gave ${read.outcome.value ?? explain(read.outcome.error)}`
  }

  async function useApp() {
    await clock.sleep(2000 + maxLag)
    const app = await startApp(world, balancer)
    // A watcher's first requests are left in peace: see `watch` in app.ts.
    const isEarly = (step) => step.kind === 'watch' && step.at < 3000
    await Promise.all(scenario.steps.filter(isEarly).map(app.run))
    balancer.isFailing = true
    world.failsFrom = clock.now()
    const steps = scenario.steps
      .filter((step) => !isEarly(step))
      .map((step) => clock.sleep(step.at).then(() => app.run(step)))
    await clock.sleep(faultsForMs)
    balancer.isFailing = false
    isBusy = false
    await within(Promise.all(steps))

    // What timed out may still be on its way, and a pause may still hold.
    await clock.sleep(scenario.faults.includes('timeOut') ? 13_000 : 2000)
    for (const tab of scenario.reorganises ? [] : app.tabs) {
      await clock.sleep(maxLag + scenario.blockMs)
      await writeLast(app, tab, 100 + tab)
    }
    // A watcher gets a few polls after every view has caught up, and more if it still lacks events.
    const check = async () => checkRules({ world, app, balancer, calls: await chain.listCalls() })
    // So does a read that has only just begun, after a write that the last ones set free.
    const isReading = [...app.reads, ...app.histories].some(({ outcome }) => !outcome.at)
    await clock.sleep(app.watchers.length > 0 || isReading ? maxLag + 4000 : 0)
    const isLacking = (await check()).some(({ rule }) => rule === 4)
    if (isLacking) await clock.sleep(patienceMs / 2)
    app.stop()
    const violations = await check()
    for await (const message of scenario.rewind ? writeAfterRewind(app) : [])
      violations.push({ rule: 3, message: `after a ${scenario.rewind}, ${message}` })
    if (balancer.bugs.length > 0) throw balancer.bugs[0]
    return { scenario, app, traffic: balancer.traffic, violations }
  }

  return Promise.race([mineForever() as never, useApp()])
}

export type Run = Awaited<ReturnType<typeof play>>

/** Plays one generated scenario, and checks the rules against what the chain really did. */
export async function simulate(seed: number): Promise<Run> {
  const { fetch } = globalThis
  try {
    return await withVirtualTime(seed, (clock) => play(seed, clock))
  } finally {
    globalThis.fetch = fetch
  }
}
