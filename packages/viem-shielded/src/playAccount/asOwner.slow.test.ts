import { parseEther } from 'viem'
import { expect, test, vi } from 'vitest'
import { deployLobby } from '../../test/lobby.js'
import { allowance, dust, startBrowser } from '../../test/play.js'
import { failure, secret } from '../../test/setup.js'
import { rejection } from '../../test/wallet.js'
import { getNativeBalance, requestFunds, revokeSignIns } from '../index.js'

const stake = parseEther('1')

async function setUp(node = {}, settings = {}) {
  const browser = await startBrowser(node)
  const lobby = await deployLobby(browser.node)
  const contracts = (address, client) =>
    address.toLowerCase() === lobby.address.toLowerCase() ||
    client.treadContract({ ...lobby, functionName: 'isTable', args: [address] })
  const open = () => browser.open({ contracts, signIn: lobby, ...settings })
  const page = await open()
  async function write(contract, functionName, args = [], value = undefined) {
    const client = await page.play.findClient(contract.address)
    const hash = await client.writeContract({ ...contract, functionName, args, value })
    expect((await client.waitForTransactionReceipt({ hash })).status).toBe('success')
  }
  const tread = (contract, functionName, ...args) =>
    page.owner.treadContract({ ...contract, functionName, args })
  return { ...page, browser, lobby, open, write, tread, me: page.owner.account.address }
}

test.for([
  [{}, false, 2],
  [{ profile: 'testnet' }, true, 1],
  [{ profile: 'next' }, false, 2],
  [{ network: 'ten' }, true, 1],
])("seats and winnings are the owner's: %o", async ([node, faucet, prompts]) => {
  const { play, owner, wallet, browser, lobby, write, tread, me } = await setUp(node, {
    stake,
    faucet,
  })
  if (node.profile && !faucet) await requestFunds(owner, { address: me, native: true })
  await play.start()
  await write(lobby, 'open')
  const table = { ...lobby, address: await tread(lobby, 'newest') }
  await write(table, 'stake', ['0x'], stake)
  expect(await tread(table, 'stakes', me)).toBe(stake)
  expect(
    await play.getClient(table.address).readContract({ ...table, functionName: 'viewer' }),
  ).toBe(me)

  const getNative = () =>
    node.network ? browser.getOwnerBalance() : getNativeBalance(owner, { address: me })
  const before = await getNative()
  await write(table, 'cashOut')
  expect((await getNative()) - before).toBe(stake)
  await play.stop()
  expect(await browser.getPlayerBalance()).toBeLessThan(dust)
  expect(wallet.prompts).toHaveLength(prompts)
})

test("a table that only claims the lobby, and a listed contract of another scope, go to the owner's wallet", async () => {
  const { play, owner, browser, lobby } = await setUp()
  await play.start()
  const stray = await deployLobby(browser.node, lobby.address)
  const player = play.getClient(lobby.address)
  expect(await play.findClient(stray.address)).toBe(owner)
  const call = { ...stray, functionName: 'stake', args: ['0x'], value: 1n }
  expect((await failure(player.writeContract(call))).message).toContain('only to its')
  await failure(player.readContract({ ...stray, functionName: 'viewer' }))
  const plain = player.twriteContract({ ...lobby, functionName: 'open' })
  expect((await failure(plain)).message).toContain('Only an encrypted call')

  const other = await deployLobby(browser.node)
  const page = await browser.open({ contracts: [other.address], signIn: lobby })
  expect(await page.play.findClient(other.address)).toBe(page.owner)
})

test('it pays nothing without a permit, keeps one across a reload, and never plays as itself', async () => {
  const { play, owner, wallet, browser, lobby, open, write } = await setUp()
  wallet.user = rejection
  await failure(play.start())
  expect([play.getState().status, await browser.countTransfers()]).toEqual(['off', 0])
  wallet.user = () => {}
  await play.start()
  await write(lobby, 'put', [secret])
  const reloaded = await open()
  const player = await reloaded.play.findClient(lobby.address)
  const mine = { ...lobby, functionName: 'mine' }
  expect([await player.readContract(mine), reloaded.wallet.prompts]).toEqual([secret, []])

  await owner.waitForTransactionReceipt({ hash: await revokeSignIns(owner, lobby) })
  const move = player.writeContract({ ...lobby, functionName: 'put', args: [1n] })
  expect((await failure(move)).name).toBe('SignedOutError')
  await vi.waitFor(() => expect(reloaded.play.getState().status).toBe('unfinished'))
  expect(reloaded.play.getClient(lobby.address)).toBe(reloaded.owner)
  await reloaded.play.start()
  expect([await player.readContract(mine), reloaded.wallet.prompts.length]).toEqual([secret, 1])
})

test('a value that it cannot send names the account, and the way out', async () => {
  const { play, owner, lobby, write, me } = await setUp({ profile: 'testnet' })
  await play.start()
  const error = await failure(write(lobby, 'stake', ['0x'], 1n))
  expect(error.message).toContain(
    `the play account, ${play.getState().address}. Give it a \`stake\``,
  )
  const own = owner.writeContract({ ...lobby, functionName: 'stake', args: ['0x'], value: 1n })
  expect((await failure(own)).message).toContain(`Fund it (${me})`)
})

test('a second stake waits for a top-up', async ({ onTestFinished }) => {
  const { play, lobby, write } = await setUp({}, { stake })
  onTestFinished(play.subscribe(() => {}))
  await play.start()
  expect(play.getState().balance).toBe(allowance + stake)
  await write(lobby, 'stake', ['0x'], stake)
  const second = write(lobby, 'stake', ['0x'], stake)
  await vi.waitFor(
    () => expect(play.getState()).toMatchObject({ status: 'low', isWriteWaiting: true }),
    20_000,
  )
  await play.topUp()
  await second
})
