import { getNativeBalance } from '@shieldkit/viem-shielded'
import { createClient, http } from 'viem'
import { expect } from 'vitest'
import { installWallet } from '../support/injectedWallet'
import { connectInjectedWallet, winWalnut } from '../support/play'
import { test } from '../support/site'

test("Walnut is played under the testnet's rules by a wallet that holds only the gas token", async ({
  context,
  page,
  site,
}) => {
  const { accounts } = await installWallet(context)
  await page.goto(await site.deploy('walnut', { profile: 'testnet' }))
  await connectInjectedWallet(page)
  await winWalnut(page, [3, 4])

  const client = createClient({ transport: http(site.settings.networks.seismic?.rpcUrl) })
  expect(await getNativeBalance(client, { address: accounts[0]?.address ?? '0x' })).toBe(0n)
})
