import { expect, inject, onTestFinished } from 'vitest'
import { collectProblems, launchWithoutStorage } from '../../../../test/chromium'
import { networks } from '../../src/chain/networks'
import { games } from '../../src/games/registry'
import { installWallet } from '../support/injectedWallet'
import { inspect } from '../support/inspect'
import { button, connectInjectedWallet } from '../support/play'
import { test } from '../support/site'

test('the home page says what is hidden from whom, and links to every game', async ({ page }) => {
  await page.goto(`${inject('appUrl')}/`)
  await page.getByRole('heading', { name: 'What is hidden from whom' }).waitFor()
  const links = await page.getByRole('main').getByRole('link').allInnerTexts()
  expect(links).toEqual(games.map(({ title }) => title))
  await inspect(page, 'home')

  await page.goto(`${inject('appUrl')}/404.html`)
  await inspect(page, 'not-found')
})

test.for(games)(
  '$title is usable while loading, disconnected, on the wrong chain and with the node down',
  async ({ slug, network }, { context, page, problems, site }) => {
    const wallet = await installWallet(context, networks[network].chain.id)
    const url = await site.deploy(slug)
    const notice = (text: string) => page.getByText(text)

    let answer = () => {}
    const answered = new Promise<void>((resolve) => {
      answer = resolve
    })
    await page.route('**/settings.json', (route) => answered.then(() => route.fallback()))
    await page.goto(url)
    await notice('Finding the chain').waitFor()
    await inspect(page, `${slug}-loading`)

    answer()
    await notice('Choose Alice or Bob to play').waitFor()
    await inspect(page, `${slug}-disconnected`)

    await connectInjectedWallet(page)
    await wallet.setChain(1)
    await notice('Your wallet is on another chain').waitFor()
    await inspect(page, `${slug}-wrong-chain`)
    await button(page, 'Switch chain').click()
    await page.locator('[data-primary][aria-disabled=false]').first().waitFor()
    await inspect(page, `${slug}-ready`)

    expect(problems).toEqual([])
    const node = new URL('/**', site.settings.networks[network]?.rpcUrl).href
    await page.route(node, (route) => route.abort('connectionrefused'))
    await notice('is not answering').waitFor()
    await inspect(page, `${slug}-node-down`)
    await page.unroute(node)
    await notice('is not answering').waitFor({ state: 'detached' })
    await page.locator('[data-primary][aria-disabled=false]').first().waitFor()
    // Chromium itself logs each refused connection.
    problems.splice(0, Infinity, ...problems.filter((problem) => !problem.includes('net::ERR_')))
  },
)

test('a browser that blocks site data is told so', async () => {
  const { context, close } = await launchWithoutStorage()
  onTestFinished(close)
  const problems = await collectProblems(context)
  const page = await context.newPage()
  await page.goto(`${inject('appUrl')}/walnut/`)
  await page.getByText('does not let this site save data').waitFor()
  await inspect(page, 'storage-blocked')
  await page.getByRole('link', { name: 'coin' }).click()
  await page.waitForURL('**/coin/')
  await page.getByText('does not let this site save data').waitFor()
  // React logs the error that it has caught.
  expect(problems.filter((problem) => !/^console: SecurityError/.test(problem))).toEqual([])
})
