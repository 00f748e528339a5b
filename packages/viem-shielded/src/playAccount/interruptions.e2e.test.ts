import { HttpRequestError } from 'viem'
import { describe, expect, test, vi } from 'vitest'
import { allowance, dust, game, startBrowser } from '../../test/play.js'
import { failure } from '../../test/setup.js'
import { rejection } from '../../test/wallet.js'

const networks = [
  { name: 'Seismic', options: {} },
  { name: "Seismic's testnet", options: { profile: 'testnet' } },
  { name: "Seismic's next release", options: { profile: 'next' } },
  { name: 'TEN', options: { network: 'ten' } },
  { name: "TEN's testnet", options: { network: 'ten', profile: 'testnet' } },
]

/** With this set, every request of a step is cut on every network. That takes some minutes. */
const isExhaustive = process.env.SHIELDKIT_EVERY_CUT === '1'

const until = (check) => vi.waitFor(check, { interval: 5, timeout: 20_000 })

/** Calls `onCut` in place of the answer to a page's request number `index`, which the node does get. */
function cutAt({ link }, index, onCut) {
  let count = 0
  link.intercept = async (_, forward) => {
    if (count++ !== index) return forward()
    await forward().catch(() => {})
    return onCut()
  }
}

/** Where to cut a step: at its send if it has one, and at its end. */
async function findCuts(options, prepare, step) {
  const page = await prepare(await startBrowser(options))
  const before = page.link.traffic.length
  await page.play[step]()
  const methods = page.link.traffic.slice(before).map(({ method }) => method)
  if (isExhaustive) return [...methods.keys()]
  const send = methods.indexOf('eth_sendRawTransaction')
  const middle = send < 0 ? methods.length >> 1 : send
  return [middle, methods.length - 1]
}

const steps = {
  start: (browser) => browser.open(),
  async stop(browser) {
    const page = await browser.open()
    await page.play.start()
    return page
  },
}

const faults = {
  async 'a reload'(browser, page, step, index) {
    await new Promise((resolve, reject) => {
      cutAt(page, index, () => {
        resolve()
        return page.close()
      })
      page.play[step]().then(resolve, reject)
    })
    return browser.open()
  },
  async 'a dead node'(_, page, step, index) {
    let failures = 0
    const die = () => Promise.reject(new HttpRequestError({ url: 'http://127.0.0.1' }))
    cutAt(page, index, () => {
      // A wait for a receipt outlasts the node, so the node must come back at some point.
      page.link.intercept = (_, forward) => (failures++ < 40 ? die() : forward())
      return die()
    })
    await page.play[step]().catch(() => {})
    page.link.intercept = (_, forward) => forward()
    return page
  },
}

describe.for(networks)('on $name', ({ name, options }) => {
  // These two cover both ways to pay: a token in a shielded write, and a wallet's plain transfer.
  const isSampled = ["Seismic's testnet", 'TEN'].includes(name)
  const cases = Object.keys(steps).flatMap((step) => Object.keys(faults).map((f) => [step, f]))

  for (const [step, fault] of isExhaustive || isSampled ? cases : [])
    test(`${step}() can be finished after ${fault}`, { timeout: 600_000 }, async () => {
      for (const index of await findCuts(options, steps[step], step)) {
        const browser = await startBrowser(options)
        const held = await browser.getOwnerBalance()
        const { play } = await faults[fault](browser, await steps[step](browser), step, index)
        if (step === 'start') {
          await play.start()
          expect(play.getState().status, `cut ${index}`).toBe('active')
          expect(await browser.getPlayerBalance(), `cut ${index}`).toBe(allowance)
        }
        await play.stop()
        expect(play.getState().status, `cut ${index}`).toBe('off')
        expect(await browser.countTransfers(), `cut ${index}`).toBe(1)
        expect(held - (await browser.getOwnerBalance()), `cut ${index}`).toBeLessThan(4n * dust)
      }
    })

  test('a rejection of any prompt sends nothing, and the next start() is the same player', async () => {
    const browser = await startBrowser(options)
    const { play, wallet } = await browser.open()
    // On TEN the owner signs for a viewing key before the transfer.
    const rejected = options.network === 'ten' ? [1, 3] : [1]
    wallet.user = (prompt) => rejected.includes(prompt) && rejection()
    for (const _ of rejected) {
      expect((await failure(play.start())).name).toBe('UserRejectedRequestError')
      expect(play.getState()).toMatchObject({ status: 'off', balance: 0n, isPending: false })
    }
    const { address } = play.getState()
    await play.start()
    expect(play.getState()).toMatchObject({ status: 'active', address, error: null })
    expect(await browser.countTransfers()).toBe(1)
  })
})

describe.for(networks.slice(0, 2))('with a transfer in the pool of $name', ({ options }) => {
  async function reloadWhilePending() {
    const browser = await startBrowser({ ...options, noMining: true, blockTime: undefined })
    const page = await browser.open()
    void page.play.start()
    await until(() => expect([...browser.items.values()].join()).toContain('"hash"'))
    void page.close()
    const next = await browser.open()
    expect(next.play.getState().status).toBe('starting')
    const resumeMining = async () => {
      await browser.node.request({ method: 'evm_setAutomine', params: [true] })
      await browser.node.request({ method: 'evm_mine' })
    }
    return { ...next, browser, resumeMining }
  }

  test('a reloaded page turns active by itself', async ({ onTestFinished }) => {
    const { play, resumeMining } = await reloadWhilePending()
    onTestFinished(play.subscribe(() => {}))
    await resumeMining()
    await until(() =>
      expect(play.getState()).toMatchObject({ status: 'active', balance: allowance }),
    )
  })

  test.for(['start', 'stop'])('%s() waits for it, and asks for nothing', async (step) => {
    const { play, browser, link, wallet, resumeMining } = await reloadWhilePending()
    const finishing = play[step]()
    await until(() => expect(link.sent('eth_getTransactionReceipt')).not.toEqual([]))
    await resumeMining()
    await finishing
    expect(wallet.prompts).toEqual([])
    expect((await browser.getPlayerBalance()) < dust).toBe(step === 'stop')
  })
})

test('start() waits for a transfer that the wallet sent after its page had closed', async () => {
  const browser = await startBrowser({ noMining: true, blockTime: undefined })
  const page = await browser.open()
  page.wallet.user = () => void page.close()
  void page.play.start()
  await until(async () => expect(await browser.countTransfers('pending')).toBe(1))
  const { play, link, wallet } = await browser.open()
  const before = link.sent('eth_getTransactionCount').length
  const starting = play.start()
  await until(() => expect(link.sent('eth_getTransactionCount').length).toBeGreaterThan(before + 2))
  await browser.node.request({ method: 'evm_mine' })
  await starting
  expect([play.getState().balance, wallet.prompts]).toEqual([allowance, []])
})

test('a reloaded page finishes a stop by itself', async () => {
  const browser = await startBrowser({ profile: 'testnet' })
  const { play } = await faults['a reload'](browser, await steps.stop(browser), 'stop', 0)
  expect(play.getState().status).toBe('stopping')
  await until(() => expect(play.getState().status).toBe('off'))
  expect(await browser.getPlayerBalance()).toBeLessThan(dust)
})

test('a stop that a dead node fails is unfinished, and calls go to the wallet', async () => {
  const { play, link, owner } = await steps.stop(await startBrowser())
  link.intercept = () => Promise.reject(new HttpRequestError({ url: 'http://127.0.0.1' }))
  expect((await failure(play.stop())).name).toBe('NodeUnreachableError')
  expect(play.getState()).toMatchObject({ status: 'unfinished', balance: allowance })
  expect(play.getClient(game)).toBe(owner)
})

test('stop() does not wait for an open prompt, and what that sends later is not lost', async () => {
  const browser = await startBrowser()
  const { play, wallet } = await browser.open()
  const approve = await new Promise((onOpen) => {
    wallet.user = () => new Promise(onOpen)
    play.start().catch(() => {})
  })
  await play.stop()
  expect(play.getState()).toMatchObject({ status: 'off', error: null })
  approve()
  await until(async () => expect(await browser.getPlayerBalance()).toBe(allowance))
  await play.refresh()
  expect(play.getState().status).toBe('unfinished')
  await play.stop()
  expect(await browser.getPlayerBalance()).toBeLessThan(dust)
})
