import type { Page } from 'playwright-core'
import { expect } from 'vitest'

export const board = (page: Page) => page.getByRole('region', { name: 'Game', exact: true })
export const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true })

/** Waits until the board shows a text. */
export async function sees(page: Page, text: string | RegExp) {
  await expect.poll(() => board(page).innerText(), { timeout: 60_000 }).toMatch(text)
}

/** Presses a button and waits for what the board should then say. */
export async function press(page: Page, name: string, outcome: string | RegExp) {
  await button(page, name).click()
  await sees(page, outcome)
}

export async function choosePlayer(page: Page, name: 'Alice' | 'Bob') {
  await button(page, name).click()
  await page.getByRole('button', { name, pressed: true }).waitFor()
}

export async function connectInjectedWallet(page: Page) {
  await button(page, 'Your wallet').click()
  await page.getByRole('button', { name: 'Test Wallet' }).click()
  await page.getByRole('button', { name: /^0x/, pressed: true }).waitFor()
}

/** Types into the board's field and sends it. The field empties once the move is mined. */
export async function submit(page: Page, action: string, text: string) {
  const field = board(page).getByRole('textbox')
  await field.fill(text)
  await button(page, action).click()
  await expect.poll(() => field.inputValue(), { timeout: 60_000 }).toBe('')
}

/** Lands the three hits that end a round of either game. */
export async function hitThreeTimes(page: Page) {
  for (const left of [2, 1, 0]) {
    await button(page, 'Hit').click()
    await page.locator(`[role=meter][aria-valuenow="${left}"]`).waitFor()
  }
}

/** A whole round of Walnut, for the current player. */
export async function winWalnut(page: Page, amounts: number[]) {
  for (const amount of amounts) await submit(page, 'Shake', String(amount))
  await hitThreeTimes(page)
  await press(page, 'Look inside', `The kernel is ${amounts.reduce((a, b) => a + b, 0)}.`)
}

/** Types an amount on the token page and mints or sends it. */
export async function move(
  page: Page,
  action: 'Mint' | 'Send',
  text: string,
  outcome: string | RegExp,
) {
  await page.getByRole('textbox', { name: `Amount to ${action.toLowerCase()}` }).fill(text)
  await press(page, action, outcome)
}
