import { parseEther } from 'viem'
import { expect, test, vi } from 'vitest'
import { allowance, dust, game, startBrowser } from '../../test/play.js'
import { expectHidden, failure } from '../../test/setup.js'
import { rejection } from '../../test/wallet.js'

const until = (check) => vi.waitFor(check, { interval: 5, timeout: 20_000 })

test.for([{}, { profile: 'testnet' }, { network: 'ten' }])(
  'the faucet funds it with no prompt, and the owner does once the faucet refuses: %o',
  async (options) => {
    const { play, wallet } = await (await startBrowser(options)).open({ faucet: undefined })
    await play.start()
    const { address } = play.getState()
    expect([play.getState().balance, wallet.prompts]).toEqual([parseEther('10'), []])
    await play.stop()
    await play.start()
    expect(play.getState()).toMatchObject({ status: 'active', address })
    expect(play.getState().balance - allowance).toBeLessThan(dust)
    expect(wallet.prompts).not.toEqual([])
  },
)

test.for([{}, { profile: 'testnet' }])('it is low before a move fails: %o', async (options) => {
  const small = parseEther('0.0004')
  const { play, move, wallet } = await (await startBrowser(options)).open({ allowance: small })
  await play.start()
  while (play.getState().status === 'active') {
    await move()
    await play.refresh()
  }
  expect(play.getState().status).toBe('low')
  expect((await move()).status).toBe('success')
  await play.topUp()
  expect(play.getState()).toMatchObject({ status: 'active', balance: small })
  await play.topUp()
  expect(wallet.prompts).toHaveLength(2)
})

test('a move that it cannot pay for sends nothing, and makes it low', async () => {
  const { play, move } = await (await startBrowser()).open()
  await play.start()
  await move()
  expect((await failure(move({ value: allowance }))).name).toBe('InsufficientBalanceError')
  await until(() => expect(play.getState().status).toBe('low'))
})

test('two tabs that start at once share one key and one transfer', async () => {
  const browser = await startBrowser()
  const tabs = [await browser.open(), await browser.open()]
  await Promise.all([...tabs, ...tabs].map(({ play }) => play.start()))
  expect(tabs[0].play.getState()).toEqual(tabs[1].play.getState())
  expect(await browser.countTransfers()).toBe(1)
})

test("a tab follows another tab's start and stop", async ({ onTestFinished }) => {
  const browser = await startBrowser()
  const [first, second] = [await browser.open(), await browser.open()]
  const seen = new Set()
  onTestFinished(second.play.subscribe(() => seen.add(second.play.getState().status)))
  await first.play.start()
  await until(() => expect(second.play.getState()).toEqual(first.play.getState()))
  seen.clear()
  await first.play.stop()
  await until(() => expect(second.play.getState()).toEqual(first.play.getState()))
  expect(seen).not.toContain('unfinished')
})

test("after a rejection, a stranger's gift does not start it", async () => {
  const browser = await startBrowser()
  const { play, wallet } = await browser.open()
  wallet.user = rejection
  await failure(play.start())
  await browser.node.request({
    method: 'anvil_setBalance',
    params: [play.getState().address, '0x1'],
  })
  await play.refresh()
  expect(play.getState().status).toBe('unfinished')
})

test('its client writes only to its contracts', async () => {
  const { play, owner } = await (await startBrowser()).open({ contracts: [undefined, game] })
  expect((await failure(play.topUp())).message).toContain('Call start() first')
  await play.start()
  expect(play.getClient(undefined)).toBe(owner)
  const player = play.getClient(game.replace('aa', 'AA'))
  for (const request of [{ to: owner.account.address, value: 1n }, { data: '0x00' }])
    expect((await failure(player.sendTransaction(request))).message).toContain('only to its')
})

test('an owner with too little is told how much it needs', async () => {
  const browser = await startBrowser({ profile: 'testnet', balance: parseEther('0.1') })
  const { play } = await browser.open()
  const error = await failure(play.start())
  expect([error.name, play.getState().status]).toEqual(['InsufficientBalanceError', 'off'])
  expect(error.message).toContain('0.5 sUSDC')
})

test('stop() returns both currencies where a token pays for gas', async () => {
  const browser = await startBrowser({ profile: 'next' })
  const { play, owner } = await browser.open()
  await play.start()
  const params = [play.getState().address, '0xde0b6b3a7640000']
  await browser.node.request({ method: 'anvil_setBalance', params })
  await browser.node.request({ method: 'evm_mine' })
  await play.stop()
  expect(await browser.getPlayerBalance()).toBeLessThan(dust)
  expect(await owner.getNativeBalance(owner.account)).toBeGreaterThan(parseEther('1') - dust)
})

test.for([
  [{ allowance: 0n }, 'above zero'],
  [{ allowance: 0.5 }, 'a bigint'],
  [{ contracts: undefined }, 'a list of the addresses'],
  [{ contracts: [{ address: game }] }, 'a list of the addresses'],
])('bad settings are refused: %o', async ([options, message]) => {
  expect((await failure((await startBrowser()).open(options))).message).toContain(message)
})

const blocked = (_, value) => {
  throw new Error(`Could not store ${value}`)
}

test.for([
  ['blocked', { getItem: blocked, setItem: blocked }],
  ['full', { getItem: () => null, setItem: blocked }],
  ['forgetful', { getItem: () => null, setItem() {} }],
  ['missing', undefined],
])('with %s storage it refuses to start', async ([, storage]) => {
  const { play, wallet, link } = await (await startBrowser()).open({ storage, faucet: true })
  const error = await failure(play.start())
  expect(error.name).toBe('PlayAccountStorageError')
  expect(error.message).not.toContain('0x')
  expect(play.getState()).toMatchObject({ status: 'unavailable', address: undefined })
  expect([wallet.prompts, link.sent('shieldkit_requestFunds')]).toEqual([[], []])
})

test('a key outlasts cleared storage, and a damaged one is never replaced', async () => {
  const browser = await startBrowser()
  const { play } = await browser.open()
  await play.start()
  const key = browser.getKey()
  expectHidden([play, play.getState(), play.getClient(game)], key)
  browser.items.clear()
  await play.refresh()
  expect([browser.getKey(), play.getState().status]).toEqual([key, 'unfinished'])

  browser.items.set([...browser.items.keys()][0], key.slice(0, -1))
  const reloaded = await browser.open()
  const error = await failure(reloaded.play.start())
  expect(error.message).toContain('is not a private key')
  expectHidden(error, key.slice(0, -1))
  expect(browser.getKey()).toBe(key.slice(0, -1))
})

// Never edit these items: a later format must still open them.
test('it opens format 1, for its own owner and chain only', async () => {
  const browser = await startBrowser()
  const prefix = 'shieldkit.playAccount.v1.31337.0xf39fd6e51aad88f6f4ce6ab8827279cfffb92266'
  const items = [
    [`${prefix}.key`, `0x${'11'.repeat(32)}`],
    [`${prefix}.progress`, '{"phase":"active","baseline":"0"}'],
  ]
  for (const [name, value] of items) browser.items.set(name.replace('31337', '5124'), value)
  expect((await browser.open()).play.getState().address).toBeUndefined()
  for (const [name, value] of items) browser.items.set(name, value)
  expect((await browser.open()).play.getState()).toMatchObject({
    address: '0x19E7E376E7C213B7E7e7e46cc70A5dD086DAff2A',
    status: 'low',
  })
})
