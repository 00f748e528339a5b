import { createBalancer } from '../balancer.js'
import { startChain } from '../chain.js'
import { withVirtualTime } from '../clock.js'
import { createRandom } from '../random.js'
import { createWallet } from '../wallet.js'
import { inBrowser, openPage } from './page.js'

const quietTestnet = {
  network: 'seismic',
  profile: 'testnet',
  signer: 'key',
  blockMs: 250,
  lags: [0],
  faults: [],
  steps: [],
}

export type Stage = Awaited<ReturnType<typeof setUp>>

async function setUp(scenario, clock, seed: number) {
  const chain = await startChain(scenario, clock)
  const world = { scenario, chain, clock, random: createRandom(seed, 1) }
  const balancer = createBalancer(world)
  const pages = []
  let queue = Promise.resolve()
  const inTurn = (change: () => Promise<void>) => {
    queue = queue.then(change)
    return queue
  }
  const setCount = (count: number) => stage.counts.push({ at: clock.now(), count })
  const stage = {
    clock,
    balancer,
    pages,
    isOffline: false,
    /** Each value that the contract's count has had. */
    counts: [{ at: 0, count: 0 }],
    mine: () => inTurn(() => chain.mine(false)),
    payElsewhere: () => inTurn(() => chain.mine('elsewhere')),
    /** Another player changes the count, in a block of its own. */
    move: (how: true | 'with no log' = 'with no log') =>
      inTurn(async () => {
        await chain.mine(how)
        setCount(stage.counts.at(-1).count + 1)
      }),
    /** The node is killed, started empty and given the contract again. */
    restart: () =>
      inTurn(async () => {
        Object.assign(chain, await startChain(scenario, clock))
        setCount(0)
      }),
    async open(hooks: (() => void)[]) {
      const wallet = scenario.signer === 'wallet' ? createWallet(world, balancer) : undefined
      pages.push(await openPage(world, hooks, wallet))
      return pages.at(-1)
    },
  }
  globalThis.fetch = (...request) =>
    stage.isOffline ? Promise.reject(new TypeError('fetch failed')) : balancer.fetch(...request)
  return stage
}

/** Runs `play` in virtual time, on a chain that mines empty blocks unless `blockMs` is 0. */
export async function onStage<result>(
  settings: object,
  play: (stage: Stage) => Promise<result>,
  seed = 1,
): Promise<result> {
  const scenario = { ...quietTestnet, ...settings }
  const { fetch } = globalThis
  async function run(clock) {
    const stage = await setUp(scenario, clock, seed)
    async function mineForever() {
      if (scenario.blockMs === 0) await new Promise(() => {})
      for (;;) await clock.sleep(scenario.blockMs).then(stage.mine)
    }
    try {
      const result = await Promise.race([mineForever(), play(stage)])
      if (stage.balancer.bugs.length > 0) throw stage.balancer.bugs[0]
      return result
    } finally {
      for (const page of stage.pages) page.close()
      // React finishes its work in later tasks, which need the window.
      await clock.sleep(1000)
    }
  }
  try {
    return await inBrowser(() => withVirtualTime(seed, run))
  } finally {
    globalThis.fetch = fetch
  }
}
