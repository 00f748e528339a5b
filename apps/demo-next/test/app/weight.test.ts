import { gzipSync } from 'node:zlib'
import type { BrowserContext } from 'playwright-core'
import { expect, inject } from 'vitest'
import { button, move, press } from '../support/play'
import { test } from '../support/site'

const appUrl = inject('appUrl')

/** Notes every file that the pages and their workers fetch. `weigh` gives gzipped kB. */
function watchDownloads(context: BrowserContext) {
  const urls = new Set<string>()
  context.on('request', (request) => request.method() === 'GET' && urls.add(request.url()))
  return async function weigh(name: string) {
    const files = await Promise.all(
      [...urls].map(async (url) => ({ url, text: await (await fetch(url)).text() })),
    )
    const sum = (list: typeof files) =>
      Math.ceil(list.reduce((bytes, { text }) => bytes + gzipSync(text).length, 0) / 1000)
    const [scripts, all] = [sum(files.filter(({ url }) => /\.js\b/.test(url))), sum(files)]
    console.log(`${name}: ${scripts} kB of JavaScript, ${all} kB in all`)
    return { scripts, has: (mark: string) => files.some(({ text }) => text.includes(mark)) }
  }
}

test('the home page fetches at most 150 kB of JavaScript', async ({ context, page }) => {
  const weigh = watchDownloads(context)
  await page.goto(`${appUrl}/`)
  for (const link of await page.getByRole('link').all()) await link.hover()
  await page.waitForLoadState('networkidle')
  expect((await weigh('home')).scripts).toBeLessThanOrEqual(150)
})

const pages = [
  { slug: 'walnut', chain: 'on a node' },
  { slug: 'token', chain: 'on a node' },
  { slug: 'walnut', chain: 'in the browser' },
  { slug: 'clown', chain: 'in the browser' },
  { slug: 'coin', chain: 'in the browser' },
  { slug: 'token', chain: 'in the browser' },
]

test.for(pages)(
  '$slug, $chain, fetches at most 500 kB of JavaScript up to the first move, and no RainbowKit',
  async ({ slug, chain }, { context, page, site }) => {
    const weigh = watchDownloads(context)
    const hasNode = chain === 'in the browser'
    await page.goto(hasNode ? `${appUrl}/${slug}/` : await site.deploy(slug))
    if (slug === 'token') await move(page, 'Mint', '1', 'Minted.')
    else await press(page, slug === 'coin' ? 'Heads' : 'Hit', /Whack!|Pow!|Landed\./)
    await button(page, 'Your wallet').click()
    await page.getByText('This browser has no wallet').waitFor()

    const { scripts, has } = await weigh(`${slug}, ${chain}`)
    expect([has('anvil_setBalance'), has('data-rk')]).toEqual([hasNode, false])
    expect(scripts).toBeLessThanOrEqual(500)
  },
)
