import { installWallet } from '@shieldkit/react/playwright'
import { expect } from 'vitest'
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
  expect(wallet.promptCount).toBe(4)

  await page.reload()
  await sees(page, 'Cracked!')
  wallet.rejectNextPrompt()
  await press(page, 'New round', 'You said no in your wallet')
  expect(wallet.promptCount).toBe(5)
})

test('an impossible move costs no prompt, and an open prompt shows its time left', async ({
  context,
  page,
  site,
}) => {
  const wallet = await installWallet(context)
  const url = await site.deploy('walnut')
  const alices = await context.newPage()
  await alices.goto(url)
  await choosePlayer(alices, 'Alice')
  await page.goto(url)
  await connectInjectedWallet(page)
  await press(page, 'Look inside', 'still in one piece')
  await press(page, 'New round', 'still in one piece')
  expect(wallet.promptCount).toBe(0)

  // Alice cracks the shell while the prompt is open, so only the contract can refuse this hit.
  const { approve } = wallet.holdNextPrompt()
  await press(page, 'Hit', /Check your wallet\. About \d+ (s|min) left/)
  await hitThreeTimes(alices)
  approve()
  await sees(page, 'The contract refused that.')
  await press(page, 'Ask why', 'already cracked')
  await button(page, 'Hit').click()
  await press(page, 'New round', 'Round 2')
  expect(wallet.promptCount).toBe(3)
})

test('the choice of player holds on every page, and a closed dialog leaves it', async ({
  context,
  page,
  site,
}) => {
  const wallet = await installWallet(context)
  const isChosen = (name: string | RegExp) =>
    page.getByRole('button', { name, pressed: true }).waitFor()
  await site.deploy('coin')
  await page.goto(await site.deploy('walnut'))
  await choosePlayer(page, 'Bob')
  await page.getByRole('link', { name: 'coin' }).click()
  await press(page, 'Heads', 'Landed.')
  await isChosen('Bob')

  await button(page, 'Your wallet').click()
  await page.getByRole('dialog').getByRole('button', { name: 'Close' }).click()
  await isChosen('Bob')
  await connectInjectedWallet(page)
  await wallet.switchChain(31337)
  await page.getByRole('link', { name: 'walnut' }).click()
  await sees(page, 'It will take 3 hits')
  await isChosen(/^0x/)

  await page.getByRole('button', { name: /^0x/ }).click()
  await page.getByRole('dialog').getByRole('button', { name: 'Disconnect' }).click()
  await isChosen('Bob')
})

test("a phone's own wallet connects", async ({ context, page, site }) => {
  await installWallet(context)
  await context.addInitScript(() =>
    Object.defineProperty(navigator, 'userAgent', { value: 'Mozilla/5.0 (iPhone)' }),
  )
  await page.goto(await site.deploy('walnut'))
  await button(page, 'Your wallet').click()
  await page.getByRole('button', { name: /^0x/, pressed: true }).waitFor()
  await press(page, 'Hit', 'It will take 2 hits')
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
