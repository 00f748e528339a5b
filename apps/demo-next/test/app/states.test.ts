import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { installWallet } from '@shieldkit/react/playwright'
import { expect, inject, onTestFinished } from 'vitest'
import { collectProblems, launchWithoutStorage } from '../../../../test/chromium'
import { appFolder } from '../../scripts/lib/command'
import { networks } from '../../src/chain/networks'
import { games } from '../../src/games/registry'
import { inspect } from '../support/inspect'
import { board, button, connectInjectedWallet } from '../support/play'
import { test } from '../support/site'

test('the home page has a command, each game with its hooks, and the manual', async ({ page }) => {
  await page.goto(`${inject('appUrl')}/`)
  await page.getByRole('heading', { name: 'What is hidden from whom' }).waitFor()
  const links = await page.getByRole('main').getByRole('link').allInnerTexts()
  expect(links).toEqual(['Read the manual', ...games.map(({ title }) => title)])
  const [command, ...samples] = await page.locator('pre').allTextContents()
  expect(command).toContain('npm run create')
  for (const [index, { slug, hooksFile }] of games.entries()) {
    const source = readFileSync(join(appFolder, 'src/games', slug, hooksFile), 'utf8')
    expect(samples[index]).toMatch(/= use\w+\(/)
    expect(source.replace(/^ +/gm, '')).toContain(samples[index])
  }
  await inspect(page, 'home')

  await page.getByRole('link', { name: 'Read the manual' }).click()
  await page.getByRole('link', { name: 'The command', exact: true }).click()
  await page.getByRole('heading', { name: 'The deploy function' }).waitFor()
  await inspect(page, 'manual')

  await page.goto(`${inject('appUrl')}/404.html`)
  await inspect(page, 'not-found')
})

test.for(games)(
  '$title is usable while loading, as Alice, on the wrong chain and with the node down',
  async ({ slug, network }, { context, page, problems, site }) => {
    const wallet = await installWallet(context, { chainId: networks[network].chainId })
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

    const getTop = () =>
      board(page).evaluate((element) => element.getBoundingClientRect().top + scrollY)
    const top = await getTop()
    const firstMove = page.getByRole('button', { name: /^(Hit|Mint|Heads)$/, disabled: false })
    answer()
    await page.getByRole('button', { name: 'Alice', pressed: true }).waitFor()
    await firstMove.waitFor()
    expect(await getTop()).toBe(top)
    // A small phone, less its browser's own bars.
    await page.setViewportSize({ width: 360, height: 560 })
    expect(
      await firstMove.evaluate((element) => element.getBoundingClientRect().bottom + scrollY),
    ).toBeLessThan(560)
    await inspect(page, `${slug}-alice`)

    await connectInjectedWallet(page)
    await wallet.switchChain(1)
    await notice('Your wallet is on another chain').waitFor()
    await inspect(page, `${slug}-wrong-chain`)
    await button(page, 'Switch chain').click()
    await page.locator('[data-primary][aria-disabled=false]').first().waitFor()
    await inspect(page, `${slug}-ready`)
    expect(await getTop()).toBe(top)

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
