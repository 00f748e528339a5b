import type { Browser, BrowserContext, Page } from 'playwright-core'
import { test as base, expect } from 'vitest'
import { collectProblems, launchChromium } from '../../../../test/chromium'

type Fixtures = { browser: Browser; context: BrowserContext; problems: string[]; page: Page }

/** Gives a test a page, and fails it on a console error or a request beyond loopback. */
export const test = base.extend<Fixtures>({
  browser: [
    // biome-ignore lint/correctness/noEmptyPattern: vitest reads a fixture's needs from this pattern
    async ({}, use) => {
      const browser = await launchChromium()
      await use(browser)
      await browser.close()
    },
    { scope: 'worker' },
  ],
  async context({ browser }, use) {
    // Without a GPU, animation takes the CPU that the tests need.
    const context = await browser.newContext({ reducedMotion: 'reduce' })
    context.setDefaultTimeout(60_000)
    await use(context)
    await context.close()
  },
  async problems({ context }, use) {
    const problems = await collectProblems(context)
    await use(problems)
    expect(problems).toEqual([])
  },
  async page({ context, problems: _ }, use) {
    await use(await context.newPage())
  },
})
