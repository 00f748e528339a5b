import { expect } from 'vitest'
import { installWallet } from '../support/injectedWallet'
import {
  board,
  button,
  choosePlayer,
  connectInjectedWallet,
  hitThreeTimes,
  press,
  sees,
  submit,
} from '../support/play'
import { test } from '../support/site'

test('a wallet is asked once a move, and never on a reload or a new block', async ({
  context,
  page,
  site,
}) => {
  const wallet = await installWallet(context)
  await page.goto(await site.deploy('walnut'))
  await choosePlayer(page, 'Alice')
  await connectInjectedWallet(page)
  await choosePlayer(page, 'Bob')
  await button(page, 'Your wallet').click()
  await page.getByRole('button', { name: /^0x/, pressed: true }).waitFor()
  await hitThreeTimes(page)
  await press(page, 'Look inside', 'The kernel is 0.')
  expect(wallet.state.prompts).toBe(4)

  await page.reload()
  await sees(page, 'Cracked!')
  wallet.state.rejectNext = true
  await press(page, 'New round', 'You said no in your wallet')
  await press(page, 'Hit', 'The contract refused that move.')
  expect(wallet.state.prompts).toBe(6)
  await press(page, 'Ask why', 'already cracked')
  expect(wallet.state.prompts).toBe(7)
})

test("a second tab sees the first one's moves", async ({ context, page, site }) => {
  const url = await site.deploy('walnut')
  const second = await context.newPage()
  await Promise.all([page.goto(url), second.goto(url)])
  await sees(second, 'It will take 3 hits')
  await choosePlayer(page, 'Alice')
  await hitThreeTimes(page)
  await press(page, 'Look inside', 'The kernel is 0.')
  await sees(second, 'Cracked!')

  await choosePlayer(second, 'Bob')
  await press(second, 'New round', 'Round 2')
  await sees(page, 'Round 2')
  expect(await board(page).innerText()).not.toContain('The kernel is')
})

test('a secret shows in the devtools, but in no request, response or storage', async ({
  context,
  page,
  site,
}) => {
  const secret = 987654321987654321n
  const wire: Promise<string>[] = []
  context.on('response', (response) => {
    const sent = response.request().postData()
    if (sent)
      wire.push(
        response.text().then(
          (text) => sent + text,
          () => sent,
        ),
      )
  })
  await page.goto(await site.deploy('walnut'))
  await choosePlayer(page, 'Alice')
  await submit(page, 'Shake', `${secret}`)
  await hitThreeTimes(page)
  await press(page, 'Look inside', `The kernel is ${secret}.`)
  await page.getByText(`shake(${secret})`).waitFor()

  const stored = await page.evaluate(() =>
    JSON.stringify([localStorage, sessionStorage, document.cookie]),
  )
  const seen = [...(await Promise.all(wire)), stored].join()
  expect(seen).toContain('eth_sendRawTransaction')
  for (const radix of [10, 16]) expect(seen).not.toContain(secret.toString(radix))

  await choosePlayer(page, 'Bob')
  expect(await page.content()).not.toContain(`${secret}`)
})

test('a round can be played by keyboard alone', async ({ page, site }) => {
  async function tabToAndPress(name: string) {
    const target = button(page, name).and(page.locator('[aria-disabled=false]'))
    await target.waitFor()
    for (let tabs = 0; !(await target.evaluate((element) => element.matches(':focus'))); tabs++) {
      expect(tabs).toBeLessThan(40)
      await page.keyboard.press('Tab')
    }
    await page.keyboard.press('Enter')
  }
  await page.goto(await site.deploy('walnut'))
  await tabToAndPress('Alice')
  await tabToAndPress('Shake')
  await page.getByText('Type a whole number').waitFor()
  await page.keyboard.press('Shift+Tab')
  await page.keyboard.type('6\n')
  await sees(page, 'Shaken')
  for (const outcome of ['2 hits', 'One more hit', 'Cracked!']) {
    await tabToAndPress('Hit')
    await sees(page, outcome)
  }
  await tabToAndPress('Look inside')
  await sees(page, 'The kernel is 6.')
})
