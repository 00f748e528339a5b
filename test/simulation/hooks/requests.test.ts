import { expect, test } from 'vitest'
import { abi, address } from '../chain.js'
import { countRequests, measureIdle, measureWork, openReads } from './measure.js'
import { kit, tanstack } from './page.js'
import { onStage } from './stage.js'

test.each([
  [150, { reads: 1, signer: 'wallet' }],
  [300, { reads: 20 }],
  // Each list asks twice a minute, with two requests, beside the watcher's own.
  [170, { reads: 5, hook: 'events' }],
  [300, { reads: 20, network: 'ten', blockMs: 1000 }],
])(
  'an idle page makes at most %i requests a minute, and none if hidden: %o',
  async (most, page) => {
    const { visible, hidden } = await measureIdle(page)
    expect(visible).toBeGreaterThan(60)
    expect(visible).toBeLessThanOrEqual(most)
    expect(hidden).toBe(0)
  },
)

test('the work for a block grows no faster than the reads', async () => {
  const [few, many] = [await measureWork(10), await measureWork(100)]
  expect(few).toBeGreaterThan(0)
  expect(many).toBeLessThanOrEqual(few * 10)
})

test.each(['key', 'wallet'])('a hidden tab catches up when it is shown (%s)', (signer) =>
  onStage({ signer }, async (stage) => {
    const { shown } = await openReads(stage, { reads: 1 })
    async function hideFor(ms: number, meanwhile = async () => {}) {
      tanstack.focusManager.setFocused(false)
      await stage.clock.sleep(ms).then(meanwhile)
      await stage.clock.sleep(ms)
      expect(shown[0].isStale).toBe(true)
      tanstack.focusManager.setFocused(true)
      await stage.clock.sleep(1500)
    }
    await hideFor(15_000)
    expect(shown[0]).toMatchObject({ data: 0n, needsSignature: false })
    await hideFor(15_000, stage.move)
    expect(shown[0]).toMatchObject(signer === 'key' ? { data: 1n } : { needsSignature: true })
  }),
)

test('a read of the time follows empty blocks, beside twenty others', () =>
  onStage({}, async (stage) => {
    const times = new Set()
    const useTime = () =>
      times.add(kit.useShieldedRead({ abi, address, functionName: 'time', watch: true }).data)
    const useOther = (index: number) => () =>
      kit.useShieldedRead({ abi, address, functionName: 'countPlus', args: [index], watch: true })
    await stage.open([useTime, ...Array.from({ length: 20 }, (_, index) => useOther(index))])
    await stage.clock.sleep(4000)
    times.clear()
    await stage.clock.sleep(35_000)
    expect(times.size).toBeGreaterThanOrEqual(3)
  }))

test("`watch: 'contract'` passes over the transactions of other contracts", () =>
  onStage({}, async (stage) => {
    const { shown } = await openReads(stage, { reads: 3, watch: 'contract' })
    const countCalls = () =>
      stage.balancer.traffic.filter(({ method }) => method === 'eth_call').length
    const before = countCalls()
    for (let count = 0; count < 5; count++)
      await stage.payElsewhere().then(() => stage.clock.sleep(700))
    expect(countCalls()).toBe(before)
    await stage.move()
    await stage.clock.sleep(1500)
    expect(shown.map(({ data }) => data)).toEqual([1n, 2n, 3n])
  }))

test('a list of events gets a new one within a second or so', () =>
  onStage({}, async (stage) => {
    const { shown } = await openReads(stage, { reads: 1, hook: 'events' })
    expect(await countRequests(stage, 10_000)).toBeLessThan(25)
    await stage.move(true)
    await stage.clock.sleep(1500)
    expect(shown[0].data).toHaveLength(1)
  }))
