import { serve } from '@shieldkit/devnode/server'
import type { Page } from 'playwright-core'
import { expect } from 'vitest'
import { crackWalnut, secret } from '../routers/server'

/** The paths of the pages in `test/routers`. */
export const routers = ['app-router', 'pages-router']

/**
 * Loads one of those pages, connects, and reloads while connected. A hydration mismatch is a
 * console error, which fails the test.
 */
export async function checkRouter(page: Page, url: string) {
  const { node } = await crackWalnut()
  const server = await serve(node, { port: 0 })
  await page.route('**/rpc', async (route) =>
    route.fulfill({ response: await route.fetch({ url: server.url }) }),
  )

  await page.goto(url)
  await page.getByText('disconnected, round 1, kernel undefined').waitFor()
  await page.getByRole('button', { name: 'Connect' }).click()
  const revealed = page.getByText(`ready, round 1, kernel ${secret}`)
  await revealed.waitFor()

  const html = await (await page.reload())?.text()
  await revealed.waitFor()
  expect(html).toContain('<h1>Seismic Devnet</h1>')
  expect(html).toContain('round 1, kernel undefined')
  for (const radix of [10, 16]) expect(html).not.toContain(secret.toString(radix))

  await page.evaluate(() => localStorage.clear())
  await page.unrouteAll({ behavior: 'wait' })
  await page.goto('about:blank')
  await server.close()
  await node.close()
}
