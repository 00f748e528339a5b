import { createRequire } from 'node:module'
import { join } from 'node:path'
import type { Page } from 'playwright-core'
import { expect } from 'vitest'

declare const axe: typeof import('axe-core')

const axePath = createRequire(import.meta.url).resolve('axe-core/axe.min.js')
const screenshots = process.env.DEMO_SCREENSHOTS

const desktop = { width: 1200, height: 800 }
const phone = { width: 360, height: 720 }
const looks = [
  { name: 'phone-dark', size: phone, colorScheme: 'dark' },
  { name: 'desktop-light', size: desktop, colorScheme: 'light' },
] as const
const otherLooks = [
  { name: 'phone-light', size: phone, colorScheme: 'light' },
  { name: 'desktop-dark', size: desktop, colorScheme: 'dark' },
] as const

/**
 * Checks a page at both widths and in both colour schemes: axe finds nothing serious, and nothing
 * scrolls sideways. With DEMO_SCREENSHOTS set to a folder, it saves all four pairings there.
 */
export async function inspect(page: Page, state: string) {
  if (await page.evaluate(() => !('axe' in window))) await page.addScriptTag({ path: axePath })
  for (const { name, size, colorScheme } of screenshots ? [...otherLooks, ...looks] : looks) {
    await page.setViewportSize(size)
    await page.emulateMedia({ colorScheme })
    if (screenshots) {
      await page.screenshot({ path: join(screenshots, `${state}-${name}.png`), fullPage: true })
    }
    expect.soft(await page.evaluate(findFaults), `${state}, ${name}`).toEqual([])
  }
}

async function findFaults() {
  const { violations } = await axe.run({ resultTypes: ['violations'] })
  const faults = violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`))
  if (document.documentElement.scrollWidth > innerWidth) faults.push('it scrolls sideways')
  return faults
}
