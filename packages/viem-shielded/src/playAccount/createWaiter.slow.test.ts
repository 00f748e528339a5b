import { parseEther } from 'viem'
import { expect, onTestFinished, test, vi } from 'vitest'
import { game, startBrowser } from '../../test/play.js'
import { failure } from '../../test/setup.js'

const until = (check) => vi.waitFor(check, { interval: 5, timeout: 20_000 })

const allowance = parseEther('0.001')
/** A move that takes most of the allowance up front. */
const dear = { gas: 300_000n, gasPrice: 3_000_000_000n }

/** A page that shows the status of an account that can no longer pay for a dear move. */
async function runLow(options = {}) {
  const browser = await startBrowser(options, { allowance })
  const tab = await browser.open()
  await tab.play.start()
  await tab.move({ gas: 100_000n, gasPrice: 8_000_000_000n })
  const unsubscribe = tab.play.subscribe(() => {})
  onTestFinished(unsubscribe)
  const player = tab.play.getClient(game)
  return {
    ...tab,
    browser,
    player,
    unsubscribe,
    waits: () =>
      until(() =>
        expect(tab.play.getState()).toMatchObject({ status: 'low', isWriteWaiting: true }),
      ),
    countMoves: () => player.getTransactionCount({ address: player.account.address }),
  }
}

const nodes = [{}, { profile: 'testnet' }, { profile: 'next' }, { network: 'ten' }]
const actions = ['sendShieldedTransaction', 'sendTransaction']

test.for(nodes.flatMap((node) => actions.map((action) => ({ action, ...node }))))(
  'a write that it cannot pay for waits for a top-up, and then runs once: %o',
  async ({ action, ...options }) => {
    const { play, player, waits, countMoves } = await runLow(options)
    const sending = player[action]({ to: game, data: '0x01', ...dear })
    await waits()
    await play.topUp()
    expect((await player.waitForTransactionReceipt({ hash: await sending })).status).toBe('success')
    expect([await countMoves(), play.getState().isWriteWaiting]).toEqual([2, false])
  },
)

test.for(nodes)(
  'moves with no gas given go on through a top-up from another tab: %o',
  async (options) => {
    const { browser, play, move, waits, countMoves } = await runLow(options)
    let [moves, hasWaited] = [1, false]
    const playing = (async () => {
      for (; !hasWaited; moves++) await move({ gasPrice: 8_000_000_000n })
    })()
    await Promise.race([waits(), playing])
    hasWaited = true
    await (await browser.open()).play.topUp()
    await playing
    expect([await countMoves(), play.getState().error]).toEqual([moves, null])
  },
)

test('a refused write that some node took after all does not run again', async () => {
  const { browser, play, link, move, waits, countMoves } = await runLow({ profile: 'testnet' })
  const moving = move(dear)
  await waits()
  const { method, params } = link.sent('eth_sendRawTransaction').at(-1)
  let resume = () => {}
  const held = new Promise((resolve) => {
    resume = resolve
  })
  link.intercept = (_, forward) => held.then(forward)
  await (await browser.open()).play.topUp()
  const transactionHash = await browser.node.request({ method, params })
  resume()
  expect(await moving).toMatchObject({ transactionHash })
  expect([await countMoves(), play.getState().isWriteWaiting]).toEqual([2, false])
})

test('stop() and an abort signal each give a waiting write up', async () => {
  const { browser, play, move, waits } = await runLow()
  const controller = new AbortController()
  for (const [request, end] of [
    [{ signal: controller.signal }, () => controller.abort()],
    [{}, () => play.stop()],
  ]) {
    const moving = failure(move({ ...dear, ...request }))
    await waits()
    await end()
    expect((await moving).name).toBe('WriteAbortedError')
    await until(() => expect(play.getState().isWriteWaiting).toBe(false))
  }
  expect(await browser.getPlayerBalance()).toBeLessThan(allowance / 10n)
})

test('it fails after five minutes, and at once where no top-up could come or help', async () => {
  const { move, waits, unsubscribe } = await runLow()
  const expectTooPoor = async (moving) =>
    expect((await failure(moving)).name).toBe('InsufficientBalanceError')
  const failing = expectTooPoor(move(dear))
  await waits()
  const later = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 300_000)
  await failing.finally(() => later.mockRestore())

  await expectTooPoor(move({ value: allowance }))
  unsubscribe()
  await expectTooPoor(move(dear))
})
