import { installWallet } from '@shieldkit/react/playwright'
import { createShieldedWalletClient } from '@shieldkit/viem-shielded'
import { getSystemContracts, tenDevnet, tenGateway } from '@shieldkit/viem-shielded/ten'
import type { Page } from 'playwright-core'
import { type Address, type Hex, keccak256, parseEventLogs, toHex, zeroHash } from 'viem'
import { privateKeyToAccount } from 'viem/accounts'
import { expect, inject, onTestFinished, test as plainTest } from 'vitest'
import * as artifacts from '../../generated'
import { devKeys } from '../../src/chain/devKeys'
import { networks } from '../../src/chain/networks'
import { inspect } from '../support/inspect'
import { startLocalChain } from '../support/localChain'
import {
  board,
  button,
  choosePlayer,
  connectInjectedWallet,
  move,
  press,
  sees,
} from '../support/play'
import { test } from '../support/site'

const results = (page: Page) => board(page).getByRole('listitem').allInnerTexts()

/** Flips, and waits until the player's score has counted it. */
async function flip(page: Page, call: 'Heads' | 'Tails', number: number) {
  await press(page, call, new RegExp(`You won \\d of ${number}[^]*Landed\\.`))
}

test('each player sees only their own flips, and none once their key is revoked', async ({
  page,
  site,
}) => {
  await page.goto(await site.deploy('coin'))
  await choosePlayer(page, 'Alice')
  await flip(page, 'Heads', 1)
  await flip(page, 'Heads', 2)
  const alices = await results(page)
  expect(alices).toEqual(Array(2).fill(expect.stringMatching(/^(Won|Lost) on heads$/)))
  await sees(page, `You won ${alices.filter((result) => result.startsWith('Won')).length} of 2`)
  await inspect(page, 'coin-played')

  await choosePlayer(page, 'Bob')
  expect(await results(page)).toEqual([])
  await flip(page, 'Tails', 1)
  await sees(page, '3 flips in all')
  expect(await results(page)).toEqual([expect.stringMatching(/on tails$/)])

  await choosePlayer(page, 'Alice')
  await expect.poll(() => results(page)).toEqual(alices)
  await press(page, 'Revoke key', 'Your results are locked')
  expect(await board(page).innerText()).not.toMatch(/won|lost|called/i)
  await press(page, 'Sign for a key', 'You called heads')
})

test('a browser wallet signs once, is given its token, and flips through that URL', async ({
  context,
  page,
  site,
}) => {
  const wallet = await installWallet(context, { chainId: networks.ten.chainId })
  await page.goto(await site.deploy('coin'))
  await connectInjectedWallet(page)
  await press(page, 'Sign for a key', 'Heads or tails?')
  await button(page, 'Add to wallet').click()
  await expect.poll(() => wallet.rpcUrl).toMatch(/\/v1\/\?token=\w{40}$/)
  await flip(page, 'Tails', 1)
  expect(wallet.promptCount).toBe(2)

  const token = wallet.rpcUrl?.slice(-40)
  expect(await page.evaluate(() => JSON.stringify([localStorage, sessionStorage]))).not.toContain(
    token,
  )
  expect(await page.content()).not.toContain(token)
})

test('the export flips on a TEN chain in a worker, which lasts a reload', async ({ page }) => {
  await page.goto(`${inject('appUrl')}/coin/`)
  await choosePlayer(page, 'Alice')
  await flip(page, 'Heads', 1)
  const alices = await results(page)
  await page.reload()
  await sees(page, 'You called heads')
  expect(await results(page)).toEqual(alices)
  await choosePlayer(page, 'Bob')
  await sees(page, /1 flip in all\s+You won 0 of 0/)
})

test("a wallet on another chain plays the export's coin and token with a play account", async ({
  context,
  page,
}) => {
  const wallet = await installWallet(context, { chainId: 1 })
  await page.goto(`${inject('appUrl')}/coin/`)
  await connectInjectedWallet(page)
  await page.getByText('your wallet cannot join it').waitFor()
  await inspect(page, 'coin-wallet-in-export')
  await button(page, 'Start play account').click()
  await flip(page, 'Heads', 1)

  await page.getByRole('link', { name: 'token' }).click()
  await sees(page, 'Amount to mint')
  await button(page, 'Start play account').click()
  await move(page, 'Mint', '5', /You\s+5 HUSH/)
  expect(wallet).toMatchObject({ promptCount: 0, chainId: 1, rpcUrl: undefined })
})

plainTest(
  "an onlooker's receipts, logs and balances are the same for every call and outcome",
  async () => {
    const local = await startLocalChain('ten')
    onTestFinished(local.close)
    const address = (await local.deploy()).addresses.coin?.coin as Address
    const connect = (key: Hex) =>
      createShieldedWalletClient({
        chain: tenDevnet,
        account: privateKeyToAccount(key),
        transport: tenGateway(local.rpcUrl),
      })
    const [player, onlooker] = await Promise.all([connect(devKeys.alice), connect(devKeys.bob)])
    const { publicCallbacks } = await getSystemContracts(player)
    const contract = { address, abi: artifacts.CoinFlip.abi }

    const outcomes = new Set<string>()
    const seen = new Set<string>()
    // The first flip fills empty slots, so it is left out. The rest go on until all four have come.
    for (let count = 0; outcomes.size < 4; count++) {
      await player.request({
        method: 'anvil_setNextBlockBaseFeePerGas',
        params: ['0x100'],
      } as never)
      const before = await onlooker.getBalance({ address })
      const args = [1 + (count % 2), keccak256(toHex('salt'))] as const
      const hash = await player.writeContract({ ...contract, functionName: 'flip', args })
      const { blockHash, gasUsed } = await onlooker.getTransactionReceipt({ hash })
      const filter = { address: [address, publicCallbacks], blockHash }
      if (count === 0) continue
      const [landed] = parseEventLogs({ ...contract, logs: await player.getLogs(filter) })
      outcomes.add(`${landed?.args.call} ${landed?.args.side}`)
      // Each log starts with the callback's number.
      const logs = (await onlooker.getLogs(filter)).map(({ topics, data }) => [
        topics,
        data.slice(66),
      ])
      seen.add(`${gasUsed} ${logs} ${before - (await onlooker.getBalance({ address }))}`)
    }
    expect([...seen]).toHaveLength(1)
    await expect(
      player.writeContract({
        ...contract,
        functionName: 'land',
        args: [player.account.address, 1, zeroHash],
      }),
    ).rejects.toThrow('NOT_THE_NETWORK')
  },
)
