import { installWallet } from '@shieldkit/react/playwright'
import {
  createShieldedWalletClient,
  devnet,
  getNativeBalance,
  getSRC20Balance,
  requestFunds,
  seismicTestnet,
} from '@shieldkit/viem-shielded'
import type { BrowserContext } from 'playwright-core'
import { createTestClient, type Hex, http, type LocalAccount, parseUnits } from 'viem'
import { generatePrivateKey, privateKeyToAccount, privateKeyToAddress } from 'viem/accounts'
import { expect } from 'vitest'
import type { Deployment } from '../../src/chain/settings'
import { inspect } from '../support/inspect'
import { button, connectInjectedWallet, hitThreeTimes, press, winWalnut } from '../support/play'
import { test } from '../support/site'

const gasToken = seismicTestnet.gasToken as NonNullable<typeof seismicTestnet.gasToken>

/** Gives an account the gas token and nothing else, and then hides the faucet from the page. */
async function goLive(context: BrowserContext, deployment: Deployment, account: LocalAccount) {
  const transport = http(deployment.rpcUrl)
  const client = await createShieldedWalletClient({ chain: devnet, transport, account })
  await requestFunds(client, account)
  const readFunds = () => getSRC20Balance(client, gasToken)
  await expect.poll(readFunds).toBeGreaterThan(0n)
  deployment.kind = 'live'
  await context.route(`${deployment.rpcUrl}/**`, (route) =>
    route.continue({ postData: route.request().postData()?.replaceAll('shieldkit_', 'hidden_') }),
  )
  return { readFunds, readNative: () => getNativeBalance(client, account) }
}

test("under the testnet's rules, a wallet with only the gas token plays, and then needs one prompt", async ({
  context,
  page,
  site,
}) => {
  const privateKey = generatePrivateKey()
  const wallet = await installWallet(context, { privateKeys: [privateKey] })
  const url = await site.deploy('walnut', { profile: 'testnet' })
  const owner = await goLive(
    context,
    site.settings.networks.seismic as Deployment,
    privateKeyToAccount(privateKey),
  )
  await page.goto(url)
  await connectInjectedWallet(page)
  await winWalnut(page, [3])
  expect([wallet.promptCount, await owner.readNative()]).toEqual([5, 0n])

  const panel = page.getByRole('region', { name: 'Play account' })
  await panel.getByText('one transfer of 0.05').waitFor()
  await inspect(page, 'play-account-offered')
  const before = await owner.readFunds()
  await button(page, 'Start play account').click()
  await panel.getByText('You are playing as').waitFor()
  const funded = await owner.readFunds()
  const allowance = parseUnits('0.05', gasToken.decimals)
  expect(before - funded).toBeGreaterThanOrEqual(allowance)

  // The play account is a player of its own, and did not hit this shell.
  await press(page, 'Look inside', 'No peeking')
  await press(page, 'New round', 'Round 2')
  await winWalnut(page, [3, 4])
  await inspect(page, 'play-account-active')
  await page.goto(await site.deploy('clown'))
  await panel.getByText('You are playing as').waitFor()
  await hitThreeTimes(page)
  await press(page, 'Rob him', 'for you alone')
  const shown = String(/It has ([\d.]+)/.exec(await panel.innerText())?.[1])

  await button(page, 'Stop and return the rest').click()
  await button(page, 'Start play account').waitFor()
  expect(wallet.promptCount).toBe(6)
  const returned = (await owner.readFunds()) - funded
  expect(returned).toBeLessThan(allowance)
  expect(returned).toBeGreaterThan((parseUnits(shown, gasToken.decimals) * 95n) / 100n)
})

test('a move that the play account cannot pay for waits for a top-up', async ({
  context,
  page,
  site,
}) => {
  const wallet = await installWallet(context)
  await page.goto(await site.deploy('walnut'))
  await connectInjectedWallet(page)
  await button(page, 'Start play account').click()
  await page.getByText('You are playing as').waitFor()
  const key = await page.evaluate(
    () => Object.entries(localStorage).find(([name]) => /playAccount.*key$/.test(name))?.[1],
  )
  wallet.rpcUrl = (site.settings.networks.seismic as Deployment).rpcUrl
  const transport = http(wallet.rpcUrl)
  const address = privateKeyToAddress(key as Hex)
  await createTestClient({ mode: 'anvil', transport }).setBalance({ address, value: 1n })

  await press(page, 'Hit', 'needs more money for this move')
  await inspect(page, 'play-account-waiting')
  await press(page, 'Top up and go on', 'Whack!')
  await page.locator('[role=meter][aria-valuenow="2"]').waitFor()
  // The faucet gives to an address once an hour, so the wallet paid.
  expect(wallet.promptCount).toBe(1)
})
