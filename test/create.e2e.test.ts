import { cpSync, existsSync, readFileSync, renameSync } from 'node:fs'
import { join } from 'node:path'
import { createPublicClient, http } from 'viem'
import { generatePrivateKey } from 'viem/accounts'
import { expect, test } from 'vitest'
import { inspect } from '../apps/demo-next/test/support/inspect.js'
import { root } from '../scripts/setup.mjs'
import { readManifest } from '../scripts/workspace.mjs'
import { readStepsByHand } from './support/guide.js'
import { writeFile } from './support/markdown.js'
import { openWithWallet, startDev } from './support/newApp.js'
import { managers, shieldkit, useManager } from './support/packageManagers.js'
import { run, serve, stopAll, temporaryFolder } from './support/processes.js'

const read = (app, path) => readFileSync(join(app, path), 'utf8')

async function develop(app) {
  // An app that sets up a play account imports its contracts there. A save must not disconnect it.
  const providers = read(app, 'app/providers.tsx')
  const usesContracts = `import { safe } from '../generated/contracts'\nvoid safe.address\n`
  writeFile(app, 'app/providers.tsx', providers + usesContracts)
  const url = await startDev(app)
  const { page, wallet, press, reveal, saveSecret, problems } = await openWithWallet(url)
  await press('Choose a wallet')
  await press('Test Wallet')
  // RainbowKit asks the wallet to switch as it connects. The page's button is for later.
  await page.getByLabel('New number').waitFor()
  expect(wallet.chainId).toBe(31337)
  await wallet.switchChain(1)
  await saveSecret()

  const source = read(app, 'contracts/Safe.sol')
  writeFile(app, 'contracts/Safe.sol', source.replace('()]);', '()]) + 1234;'))
  await reveal(1234)
  expect(problems).toEqual([])
  await page.close()
  await stopAll()
  writeFile(app, 'contracts/Safe.sol', source)
}

/** A wallet with no funds signs in once, and then sees what its owner saves on another device. */
async function signInOnTestnet(app) {
  const command = readManifest(app).scripts.dev.replace(' -- ', ' --profile testnet -- ')
  const url = await startDev(app, `npx ${command}`)
  async function openDevice() {
    const device = await openWithWallet(url)
    await device.press('Choose a wallet')
    await device.press('Test Wallet')
    await device.page.getByText('Test funds are free').waitFor()
    return device
  }
  const { page, wallet, press, problems } = await openDevice()
  const sees = (text) => page.getByLabel('Your number').getByText(text, { exact: true }).waitFor()
  await inspect(page, 'starter-signed-out')
  await press('Sign in')
  await sees('0')

  const other = await openDevice()
  await other.press('Get test funds')
  await other.page.getByText('Your account is funded.').waitFor()
  for (const number of ['4242', '77']) {
    await other.page.getByLabel('New number').fill(number)
    await other.press('Save')
    await sees(number)
    await other.page.getByText('Saved.').waitFor()
  }
  expect(wallet.promptCount).toBe(1)
  await inspect(page, 'starter-signed-in')
  await inspect(other.page, 'starter-saved')

  await press('Sign out')
  await sees('Hidden')
  expect([...problems, ...other.problems]).toEqual([])
  await Promise.all([page.close(), other.page.close()])
  await stopAll()
}

async function deploy(app) {
  const node = 'npx shieldkit-devnode --profile testnet --chain-id 5124 --port 0'
  const [, host] = await serve(node, app, /Listening on (\S+)\n/)
  writeFile(app, '.env.local', `DEPLOYER_KEY=${generatePrivateKey()}\n`)
  await run(`npx shieldkit deploy --network testnet --rpc-url http://${host}`, app)

  const { address } = JSON.parse(read(app, 'deployments/testnet.json')).contracts.safe
  const code = await createPublicClient({ transport: http(`http://${host}`) }).getCode({ address })
  expect(code).toBe(JSON.parse(read(app, 'generated/Safe.sol/Safe.json')).deployedBytecode.object)
  await stopAll()
}

/** Follows the guide's second part in a bare app, which takes over the first one's install. */
async function followStepsByHand(created) {
  const { files, commands } = readStepsByHand()
  const [install, dev] = commands
  const named = [...install.matchAll(/(\S+)@(\d+)/g)]
  expect(named).toHaveLength(3)
  for (const [, name, major] of named)
    expect(readManifest(join(created, 'node_modules', name)).version).toMatch(
      RegExp(`^${major}\\.`),
    )

  const app = temporaryFolder()
  renameSync(join(created, 'node_modules'), join(app, 'node_modules'))
  cpSync(join(created, 'tsconfig.json'), join(app, 'tsconfig.json'))
  writeFile(app, 'package.json', '{}')
  // create-next-app turns cacheComponents on, which makes hydration stricter.
  const config = { cacheComponents: true, experimental: { agentUpgrade: false } }
  writeFile(app, 'next.config.mjs', `export default ${JSON.stringify(config)}`)
  for (const [path, text] of Object.entries(files)) writeFile(app, path, text)

  const { page, wallet, press, saveSecret } = await openWithWallet(await startDev(app, dev))
  await press('Connect Test Wallet')
  // The gate asks the wallet to switch as it connects, as RainbowKit does.
  await page.getByLabel('New number').waitFor()
  await wallet.switchChain(1)
  await saveSecret()
}

test('a new app runs, follows its contract, signs in, passes its tests and deploys; so do the steps by hand', async () => {
  const folder = temporaryFolder()
  const app = join(folder, 'My App')
  // pnpm is the strictest about what a package may import. test/release tries the others.
  const pnpm = await useManager(managers.pnpm)
  await pnpm.run(`${shieldkit} create "My App" --package-manager pnpm`, folder)
  pnpm.expectNoRequestForOurs()
  expect(existsSync(join(app, '.gitignore'))).toBe(true)
  expect(read(app, 'pnpm-lock.yaml')).not.toContain(root)

  await develop(app)
  await signInOnTestnet(app)
  const report = await pnpm.run('pnpm test', app)
  for (const line of [/PASS\] testOnlyTheOwner/, /PASS\] testNoLeak/, /Tests +1 passed/])
    expect(report).toMatch(line)
  await run('npx tsc', app)
  await deploy(app)
  await followStepsByHand(app)
})
