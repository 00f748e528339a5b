import { installWallet } from '@shieldkit/react/playwright'
import type { Page } from 'playwright-core'
import { expect } from 'vitest'
import { inspect } from '../support/inspect'
import { button, choosePlayer, connectInjectedWallet, move, press, sees } from '../support/play'
import { test } from '../support/site'

const read = async (page: Page, role: 'article' | 'region', name: string) =>
  (await page.getByRole(role, { name }).innerText()).replace(/\s+/g, ' ')
const history = (page: Page) => read(page, 'region', 'Your history')

test('Alice mints and pays Bob, three can read the amount, and it is nowhere in public', async ({
  context,
  page,
  site,
}) => {
  const wire: Promise<string>[] = []
  context.on('response', (response) => {
    const sent = response.request().postData()
    if (sent)
      wire.push(
        response
          .text()
          .catch(() => '')
          .then((answer) => sent + answer),
      )
  })
  await page.goto(await site.deploy('token'))
  await choosePlayer(page, 'Alice')
  await sees(page, /Alice\s+0 HUSH/)
  await move(page, 'Mint', '1,234', 'could be a decimal point')
  await move(page, 'Mint', '900 000 000 000', 'Minted.')
  await move(page, 'Send', '1.23456', 'at most 2 decimals')
  await move(page, 'Send', '900000000001', 'don’t have that much')
  await move(page, 'Send', '876 543 210 987,65', 'Sent.')
  await sees(page, /Alice\s+23\s456\s789\s012\.35 HUSH\s+Bob\s+876\s543\s210\s987\.65 HUSH/)

  const shown = '876 543 210 987.65'
  for (const name of ['The sender', 'The recipient', 'An auditor'])
    await expect.poll(() => read(page, 'article', name)).toContain(shown)
  expect(await read(page, 'article', 'A stranger')).toMatch(
    /^A stranger 0x[0-9a-f]{120} Has no key/,
  )
  expect(await history(page)).toMatch(/To Bob.*−876 543 210 987\.65 Minted.*\+900 000 000 000$/)
  await inspect(page, 'token-played')

  await choosePlayer(page, 'Bob')
  await expect.poll(() => history(page)).toContain(`+${shown}`)
  expect(await history(page)).not.toContain('Minted')
  await move(page, 'Send', '2', 'Sent.')
  await expect.poll(() => read(page, 'article', 'An auditor')).toContain('auditor 2 HUSH')
  await page.getByRole('button', { name: /From Alice/ }).click()
  await expect.poll(() => read(page, 'article', 'An auditor')).toContain(shown)

  const stored = await page.evaluate(() =>
    JSON.stringify([localStorage, sessionStorage, document.cookie]),
  )
  const seen = [...(await Promise.all(wire)), stored].join()
  expect(seen).toContain('eth_getLogs')
  for (const radix of [10, 16]) expect(seen).not.toContain(87654321098765n.toString(radix))
})

test('a wallet signs once to keep its balance live, and once to recover its history', async ({
  context,
  page,
  site,
}) => {
  const wallet = await installWallet(context)
  await page.goto(await site.deploy('token'))
  await connectInjectedWallet(page)
  await press(page, 'Create viewing key', 'viewing key is stored')
  await press(page, 'Show my balance', /You\s+0 HUSH/)
  await move(page, 'Mint', '50', /You\s+50 HUSH/)
  await sees(page, 'Minted.')
  await move(page, 'Send', '20', /You\s+30 HUSH\s+Bob\s+Hidden/)
  await page.getByText('Everyone sees that you paid Bob').waitFor()
  await move(page, 'Send', '31', 'don’t have that much')
  await expect.poll(() => history(page)).toContain('−20')
  expect(wallet.promptCount).toBe(4)

  await page.reload()
  await button(page, 'Unlock history').waitFor()
  await sees(page, /Show my balance\s+Bob\s+Hidden/)
  await inspect(page, 'token-locked')
  expect(wallet.promptCount).toBe(4)
  await button(page, 'Unlock history').click()
  await expect.poll(() => history(page)).toContain('−20')
  expect(wallet.promptCount).toBe(5)
})
