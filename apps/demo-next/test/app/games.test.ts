import { installWallet } from '@shieldkit/react/playwright'
import type { BrowserContext, Page } from 'playwright-core'
import { describe, expect } from 'vitest'
import { starterSecrets } from '../../src/games/clown/game'
import {
  board,
  choosePlayer,
  connectInjectedWallet,
  hitThreeTimes,
  press,
  sees,
  submit,
  winWalnut,
} from '../support/play'
import { test } from '../support/site'

type Switch = (name: 'Alice' | 'Bob') => Promise<void>

/** Each opens a game as Alice, and gives the way to change player. */
const wallets = {
  async 'the burner'(_: BrowserContext, page: Page, url: string): Promise<Switch> {
    await page.goto(url)
    await choosePlayer(page, 'Alice')
    return (name) => choosePlayer(page, name)
  },
  async 'an EIP-6963 wallet'(context: BrowserContext, page: Page, url: string): Promise<Switch> {
    const wallet = await installWallet(context)
    await page.goto(url)
    await connectInjectedWallet(page)
    return async (name) => {
      const address = await wallet.switchAccount(name === 'Alice' ? 0 : 1)
      await page.getByRole('button', { name: address.slice(0, 6), pressed: true }).waitFor()
    }
  },
}

describe.for(Object.entries(wallets))('with %s', ([, open]) => {
  test('Alice cracks the walnut and sees 7, and is refused in the round that Bob cracks', async ({
    context,
    page,
    site,
  }) => {
    const become = await open(context, page, await site.deploy('walnut'))
    await press(page, 'Look inside', 'still in one piece')
    await winWalnut(page, [2, 4, 1])
    await board(page).getByRole('textbox').fill('31415')

    await become('Bob')
    expect(await board(page).innerText()).not.toContain('7')
    expect(await board(page).getByRole('textbox').inputValue()).toBe('')
    await press(page, 'Look inside', 'No peeking')
    await press(page, 'New round', 'Round 2')
    await winWalnut(page, [5])

    await become('Alice')
    await press(page, 'Look inside', 'No peeking')
    expect(await board(page).innerText()).not.toContain('The kernel is')
  })

  test('the clown is robbed by a player who hit him, and not by one who did not', async ({
    context,
    page,
    site,
  }) => {
    const become = await open(context, page, await site.deploy('clown'))
    const ownSecret = '<b>Crème</b> brûlée 🍮, and rather more than 32 bytes of it'
    await submit(page, 'Slip it in', ownSecret)
    await press(page, 'Rob him', 'still on his feet')
    await hitThreeTimes(page)
    await sees(page, 'Knocked out!')
    await press(page, 'Rob him', 'for you alone')
    const secret = await board(page).locator('q').innerText()
    expect([...starterSecrets, ownSecret]).toContain(secret)

    await become('Bob')
    await press(page, 'Rob him', 'Hands off')
    expect(await board(page).innerText()).not.toContain(secret)
  })
})
