import { cpSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { installWallet } from '@shieldkit/react/playwright'
import { expect, onTestFinished, test } from 'vitest'
import { root } from '../scripts/setup.mjs'
import { collectProblems, launchChromium } from './chromium.js'
import { writeFile } from './support/markdown.js'
import { run, serve, temporaryFolder } from './support/processes.js'

const shieldkit = `node "${root}/packages/cli/bin/shieldkit.js"`
const axe = readFileSync(createRequire(import.meta.url).resolve('axe-core'), 'utf8')
const secret = '918273645'

/** A new app's contract and config, with a second contract that has a struct. It needs no install. */
function createApp() {
  const app = temporaryFolder()
  const template = join(root, 'packages/cli/templates/app')
  cpSync(join(template, 'contracts'), join(app, 'contracts'), { recursive: true })
  cpSync(join(root, 'packages/explorer/test/fixtures'), join(app, 'contracts'), { recursive: true })
  const config = readFileSync(join(template, 'shieldkit.config.ts'), 'utf8')
    .replace('({ deploy })', '({ deploy, account })')
    .replace('return { ', "return { table: await deploy('Table', [account]), ")
  writeFile(app, 'shieldkit.config.ts', config)
  return app
}

test("the explorer sends a struct, finds a revert's line, and shows a secret only to the node", async () => {
  const app = createApp()
  const [, url] = await serve(`${shieldkit} dev --port 0`, app, /The explorer is at (\S+)\n/)
  const browser = await launchChromium()
  onTestFinished(() => browser.close())
  const context = await browser.newContext({ viewport: { width: 320, height: 700 } })
  const problems = await collectProblems(context)
  const { privateKeys } = await (await fetch(`${url}/project.json`)).json()
  const wallet = await installWallet(context, { privateKeys: [privateKeys[1]] })
  const page = await context.newPage()
  page.setDefaultTimeout(60_000)
  const follow = (name) => page.getByRole('link', { name, exact: true }).click()
  const waitForValue = (name, text) =>
    page.getByLabel(name, { exact: true }).filter({ hasText: text }).waitFor()

  async function checkScreen() {
    await page.getByText('Loading…').first().waitFor({ state: 'detached' })
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(320)
    for (const colorScheme of ['dark', 'light']) {
      await page.emulateMedia({ colorScheme })
      const { violations } = await page.evaluate(`${axe}; axe.run()`)
      expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([])
    }
  }

  await page.goto(url)
  await follow('table')
  const form = page.getByRole('form', { name: 'raise' })
  await form.getByLabel('bid.count').focus()
  for (const text of ['3', secret, 'All in']) {
    await page.keyboard.type(text)
    await page.keyboard.press('Tab')
  }
  await page.keyboard.type('bob')
  await page.keyboard.press('Enter')
  await waitForValue('bids[alice].face', secret)
  const link = await form.getByRole('link', { name: 'See the transaction' }).getAttribute('href')
  expect(await run(`${shieldkit} call table myBid --as alice`, app)).toBe(`3\n${secret}\n`)

  await form.getByRole('button', { name: 'Send' }).click()
  await form.getByText('NotYourTurn(bob)').waitFor()
  await form.getByText('contracts/Table.sol:29').waitFor()
  await checkScreen()
  await follow('See the call that failed')
  await page.getByText('Its gas estimate failed').waitFor()
  await page.getByText('if (msg.sender != turn) revert NotYourTurn(turn);').first().waitFor()
  await checkScreen()
  await page.goto(url + link)
  await page
    .getByRole('region', { name: 'Changed variables' })
    .getByText('bids[alice].face')
    .waitFor()

  async function expectNoTrace() {
    await page.getByText('Loading…').first().waitFor({ state: 'detached' })
    expect(await page.content()).not.toMatch(RegExp(`${secret}|${BigInt(secret).toString(16)}`))
  }
  await page.getByLabel('An onlooker').check()
  await page.getByText('Ciphertext').waitFor()
  await expectNoTrace()
  await follow('Transactions')
  await page.getByText('encrypted bytes').waitFor()
  await expectNoTrace()
  await checkScreen()
  await follow('Contracts')
  await follow('table')
  await page.getByText('Look up a key').click()
  await page.getByLabel('key', { exact: true }).fill('alice')
  await page.keyboard.press('Enter')
  await waitForValue('bids[alice].count', '3')
  await waitForValue('bids[alice].face', 'hidden')
  await expectNoTrace()

  const source = readFileSync(join(app, 'contracts/Table.sol'), 'utf8')
  writeFile(app, 'contracts/Table.sol', source.replace('luckyNumber = 7', 'luckyNumber = 888'))
  await waitForValue('luckyNumber', '888')

  await page.getByLabel('An account').check()
  await page.getByLabel('Account', { exact: true }).selectOption('Test Wallet')
  await page.getByRole('button', { name: 'Sign to reveal' }).last().click()
  await waitForValue('Result of turn', 'alice')
  expect(wallet.promptCount).toBe(1)
  expect(problems).toEqual([])
})
