import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createDevnode } from '@shieldkit/devnode'
import { serve } from '@shieldkit/devnode/server'
import { installWallet } from '@shieldkit/react/playwright'
import type { BrowserContext } from 'playwright-core'
import { createClient, http } from 'viem'
import { generatePrivateKey, privateKeyToAddress } from 'viem/accounts'
import { expect, inject, onTestFinished } from 'vitest'
import { appFolder } from '../../scripts/lib/command'
import { readSettings } from '../../scripts/lib/settingsFile'
import { topUp } from '../../src/chain/faucet'
import { type NetworkName, networks } from '../../src/chain/networks'
import { test } from '../support/browser'
import { inspect } from '../support/inspect'
import {
  button,
  choosePlayer,
  connectInjectedWallet,
  hitThreeTimes,
  move,
  press,
  sees,
  submit,
  winWalnut,
} from '../support/play'
import { runScript } from '../support/scratchApp'

const appUrl = inject('appUrl')

test('the export plays on a chain in a worker, which lasts until Start over', async ({
  context,
  page,
}) => {
  const posts: string[] = []
  context.on('request', (request) => request.method() === 'POST' && posts.push(request.url()))
  await page.goto(`${appUrl}/`)
  await page.getByRole('main').getByRole('link', { name: 'Walnut' }).click()
  await page.getByText(/runs in your browser.*hides nothing from you/).waitFor()
  expect(page.workers()).toHaveLength(1)
  await choosePlayer(page, 'Alice')
  await submit(page, 'Shake', '31')

  await page.reload()
  await hitThreeTimes(page)
  await press(page, 'Look inside', 'The kernel is 31.')

  const second = await context.newPage()
  await second.goto(`${appUrl}/walnut/`)
  await sees(second, 'Cracked!')
  await page.getByRole('link', { name: 'clown' }).click()
  await sees(page, 'He can take 3')
  await hitThreeTimes(page)
  await press(page, 'Rob him', 'for you alone')

  await press(second, 'Start over', 'It will take 3 hits')
  await sees(page, 'He can take 3')
  await page.close()
  await press(second, 'Hit', 'It will take 2 hits')
  expect(posts).toEqual([])
})

test('the chain in a worker starts afresh once the site has other contracts', async ({ page }) => {
  await page.goto(`${appUrl}/walnut/`)
  await choosePlayer(page, 'Alice')
  await press(page, 'Hit', 'It will take 2 hits')
  await page.evaluate(
    (name) => {
      const stored = JSON.parse(localStorage.getItem(name) as string)
      localStorage.setItem(name, JSON.stringify({ ...stored, fingerprint: '0x00' }))
    },
    `shieldkit-demo.v1.chain.seismic${new URL(appUrl).pathname}`,
  )
  await page.reload()
  await sees(page, 'It will take 3 hits')
})

/** Runs the deploy command against a fresh `--public` node, and points the site at it. */
async function deployToPublicNode(context: BrowserContext, name: NetworkName, path = '') {
  const { devnode } = networks[name]
  const rpcPath = name === 'ten' ? '/v1/' : ''
  const node = await createDevnode({
    ...devnode,
    public: true,
    networkKey: generatePrivateKey(),
    chainId: 777,
  })
  const server = await serve(node, { port: 0 })
  const folder = mkdtempSync(join(tmpdir(), 'shieldkit-deploy-'))
  onTestFinished(async () => {
    await server.close()
    await node.close()
    rmSync(folder, { recursive: true })
  })
  const file = join(folder, 'settings.json')
  const args = ['--network', name, '--rpc-url', server.url + path, '--settings', file]
  if (path !== rpcPath) args.push('--site-rpc-url', server.url + rpcPath)
  await runScript('deploy', args, appFolder, { DEPLOYER_KEY: generatePrivateKey() })
  const settings = readSettings(file)
  await context.route('**/settings.json', (route) => route.fulfill({ json: settings }))
  return { node, settings, url: server.url }
}

test('the same export plays on a hosted node, and with a wallet alone on a live one', async ({
  context,
  page,
}) => {
  const { node, settings } = await deployToPublicNode(context, 'seismic')
  const deployment = settings.networks.seismic
  expect(deployment).toMatchObject({ kind: 'hosted', chainId: 777 })
  const wallet = await installWallet(context, { chainId: 777 })

  await page.goto(`${appUrl}/walnut/`)
  await choosePlayer(page, 'Alice')
  await winWalnut(page, [2, 4, 1])
  await choosePlayer(page, 'Bob')
  await press(page, 'Look inside', 'No peeking')
  expect(await page.getByText('runs in your browser').count()).toBe(0)

  // Alice's key is stored with money from the faucet, and no well-known key may audit here.
  await page.goto(`${appUrl}/token/`)
  await sees(page, /Bob\s+0 HUSH\s+Alice\s+0 HUSH/)
  await move(page, 'Mint', '5', 'Minted.')
  await move(page, 'Send', '2', /Bob\s+3 HUSH\s+Alice\s+2 HUSH/)
  await page.getByRole('article', { name: 'An auditor' }).getByText('No copy').waitFor()
  await page.goto(`${appUrl}/walnut/`)

  Object.assign(deployment as object, { kind: 'live' })
  await node.request({ method: 'shieldkit_requestFunds', params: [wallet.accounts[0]] })
  await page.reload()
  await page.getByText('Connect your wallet to play').waitFor()
  expect(await button(page, 'Alice').count()).toBe(0)
  await connectInjectedWallet(page)
  await press(page, 'New round', 'Round 2')
  await winWalnut(page, [9])
})

test('a player whom the faucet refuses is told why', async ({ context, page }) => {
  const { url } = await deployToPublicNode(context, 'seismic')
  const client = createClient({ transport: http(url) })
  const useUpFaucet = async () => {
    for (let grant = 0; grant <= 10; grant++)
      await topUp(client, privateKeyToAddress(generatePrivateKey()))
  }
  await expect(useUpFaucet()).rejects.toThrow('faucet limit')
  await page.goto(`${appUrl}/walnut/`)
  await choosePlayer(page, 'Alice')
  await page.getByText(/no money for gas.*Try again in \d+ min/s).waitFor()
  await inspect(page, 'no-gas-money')
})

test.for(['/v1/', '/'])(
  'the coin flips on a hosted TEN node, deployed through %s',
  async (path, { context, page }) => {
    const { settings } = await deployToPublicNode(context, 'ten', path)
    expect(settings.networks.ten).toMatchObject({ kind: 'hosted', chainId: 777 })
    await page.goto(`${appUrl}/coin/`)
    await choosePlayer(page, 'Alice')
    await press(page, 'Heads', /You won \d of 1/)
  },
)
