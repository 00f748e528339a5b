import { HttpRequestError, numberToHex, parseEther } from 'viem'
import { expect, test, vi } from 'vitest'
import { allowance, dust, startBrowser } from '../../test/play.js'
import { failure } from '../../test/setup.js'
import { rpcError } from '../../test/wallet.js'

const until = (check) => vi.waitFor(check, { interval: 5, timeout: 20_000 })

/** A page that is playing, and has spent some, so that a top-up asks the wallet. */
async function startPlaying() {
  const browser = await startBrowser()
  const page = await browser.open()
  await page.play.start()
  await page.move()
  const holdTopUp = () =>
    new Promise((onOpen) => {
      page.wallet.user = () => new Promise(onOpen)
      page.play.topUp().catch(() => {})
    })
  const give = (wei) =>
    browser.node.request({
      method: 'anvil_setBalance',
      params: [page.play.getState().address, numberToHex(wei)],
    })
  return { ...page, browser, holdTopUp, give }
}

const isBalance = ({ method }) => method === 'eth_getAccountInfo'

test('one balance that lags does not leave the funds behind', async () => {
  const { play, link, browser } = await startPlaying()
  await play.refresh()
  let isFirst = true
  link.intercept = async (request, forward) => {
    const answer = await forward()
    if (!isBalance(request) || !isFirst || play.getState().status !== 'stopping') return answer
    isFirst = false
    return { ...answer, balance: '0x0' }
  }
  await play.stop()
  expect([isFirst, play.getState().status]).toEqual([false, 'off'])
  expect(await browser.getPlayerBalance()).toBeLessThan(dust)
})

test('funds that arrive just after the refund go back too', async () => {
  const { play, link, browser, give } = await startPlaying()
  let hasGiven = false
  link.intercept = async (request, forward) => {
    const answer = await forward()
    if (request.method === 'eth_sendRawTransaction' && !hasGiven) {
      hasGiven = true
      await give(allowance)
    }
    return answer
  }
  await play.stop()
  expect(await browser.getPlayerBalance()).toBeLessThan(dust)
})

test('while gas is too expensive it is unfinished, also after a reload', async () => {
  const { play, link, browser } = await startPlaying()
  link.intercept = ({ method }, forward) =>
    method === 'eth_gasPrice' ? numberToHex(parseEther('0.001')) : forward()
  expect((await failure(play.stop())).message).toContain('still has funds')
  expect(play.getState().status).toBe('unfinished')
  const reloaded = await browser.open()
  expect(reloaded.play.getState().status).toBe('unfinished')
  await reloaded.play.stop()
  expect(reloaded.play.getState().status).toBe('off')
})

test("another tab's open prompt does not block it, and a late approval shows by itself", async ({
  onTestFinished,
}) => {
  const { play, browser, holdTopUp, move } = await startPlaying()
  await move({ value: allowance / 2n })
  const approve = await holdTopUp()
  const other = await browser.open()
  onTestFinished(other.play.subscribe(() => {}))
  await other.play.stop()
  expect(other.play.getState().status).toBe('off')
  await until(() => expect(play.getState().isPending).toBe(false))
  approve()
  await until(() => expect(other.play.getState().status).toBe('unfinished'))
  await other.play.stop()
  expect(await browser.getPlayerBalance()).toBeLessThan(dust)
})

test('a top-up that is never mined does not block it', async () => {
  const { play, browser, wallet } = await startPlaying()
  const hash = `0x${'ab'.repeat(32)}`
  // The wallet names a transaction that no node will ever mine.
  wallet.send = () => hash
  play.topUp().catch(() => {})
  await until(() => expect([...browser.items.values()].join()).toContain(hash))
  await play.stop()
  expect(play.getState()).toMatchObject({ status: 'off', isPending: false })
  expect(await browser.getPlayerBalance()).toBeLessThan(dust)
})

test('a node that dies after the refund was sent fails the stop after a few polls', async () => {
  const { play, link } = await startPlaying()
  link.intercept = async ({ method }, forward) => {
    if (method === 'eth_sendRawTransaction')
      link.intercept = () => Promise.reject(new HttpRequestError({ url: 'http://127.0.0.1' }))
    return forward()
  }
  expect((await failure(play.stop())).name).toBe('NodeUnreachableError')
  expect(play.getState()).toMatchObject({ status: 'unfinished', isPending: false })
})

test("with the wallet on another chain, a start gives the faucet's refusal", async () => {
  const { play, wallet, link } = await (await startBrowser()).open({ faucet: true })
  wallet.chainId = 1
  link.intercept = ({ method, params }, forward) =>
    method === 'shieldkit_requestFunds' && params.length > 0
      ? Promise.reject(rpcError(-32005, 'faucet limit reached'))
      : forward()
  expect((await failure(play.start())).message).toContain('faucet limit')
})
