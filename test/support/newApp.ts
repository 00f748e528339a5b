import { installWallet } from '@shieldkit/react/playwright'
import { expect, onTestFinished } from 'vitest'
import { readManifest } from '../../scripts/workspace.mjs'
import { collectProblems, launchChromium } from '../chromium.js'
import { freePort, serve } from './processes.js'

const secret = 0x5ec2e7_5ec2e7n

/** Runs a command that ends in `shieldkit dev -- next dev`, on free ports. Gives the page's URL. */
export async function startDev(app, command = `npx ${readManifest(app).scripts.dev}`) {
  const local = `${command.replace(' -- ', ' --port 0 -- ')} --hostname 127.0.0.1 --port 0`
  // `next dev` would ask the registry for its newest version.
  const registry = `npm_config_registry=http://127.0.0.1:${await freePort()}`
  const [, url] = await serve(`${registry} ${local}`, app, /Open (http\S+)\n$/)
  return url
}

/** Every browser's wallet has it, as one owner's devices do. */
const walletKey = `0x${'1'.padStart(64, '0')}` as const

/** Opens a page in a browser whose wallet is on Ethereum, and has no funds. */
export async function openWithWallet(url) {
  const browser = await launchChromium()
  onTestFinished(() => browser.close())
  const context = await browser.newContext()
  const problems = await collectProblems(context)
  const wallet = await installWallet(context, { chainId: 1, privateKeys: [walletKey] })
  const page = await context.newPage()
  page.setDefaultTimeout(90_000)
  const sent = []
  page.on('request', (request) => sent.push(request.postData() ?? ''))
  await page.goto(url)

  const press = (name) => page.getByRole('button', { name }).click()
  async function reveal(number) {
    await press('Sign to reveal')
    await page.getByLabel('Your number').getByText(`${number}`, { exact: true }).waitFor()
  }
  /** From a connected wallet to a private read of what it has written. */
  async function saveSecret() {
    await press(/^Switch to/)
    await press('Get test funds')
    await page.getByText('Your account is funded.').waitFor()
    await page.getByLabel('New number').fill(`${secret}`)
    await press('Save')
    await page.getByText('Saved.').waitFor()
    await reveal(secret)

    expect(wallet.promptCount).toBe(2)
    expect(sent.join()).toContain('eth_sendRawTransaction')
    expect(sent.join()).not.toContain(secret.toString(16))
    expect(problems).toEqual([])
  }
  return { page, problems, wallet, press, reveal, saveSecret }
}

/** Saves a number and reads it on a new app's page, with no prompt. */
export async function playAsBurner(url) {
  const { page, press, problems } = await openWithWallet(url)
  await press('Choose a wallet')
  await press(/Burner/)
  await press('Get test funds')
  await page.getByText('Your account is funded.').waitFor()
  await page.getByLabel('New number').fill('42')
  await press('Save')
  await page.getByLabel('Your number').getByText('42').waitFor()
  expect(problems).toEqual([])
}
