import { join } from 'node:path'
import { createDevnode } from '@shieldkit/devnode'
import { serve } from '@shieldkit/devnode/server'
import { build } from 'esbuild'
import { afterAll, expect, onTestFinished, test } from 'vitest'
import { collectProblems, launchChromium, launchWithoutStorage } from './chromium.js'

const { outputFiles } = await build({
  entryPoints: [join(import.meta.dirname, 'playAccount/page.js')],
  bundle: true,
  write: false,
})
const node = await createDevnode({ profile: 'testnet' })
const server = await serve(node, { port: 0 })
afterAll(() => server.close().then(() => node.close()))
const [owner] = node.accounts
const countSent = async (address) =>
  Number(await node.request({ method: 'eth_getTransactionCount', params: [address, 'latest'] }))

/** An empty page on the node's own origin, with the owner's play account in `play`. */
async function openTab(context) {
  const url = `${server.url}/page`
  const tab = await context.newPage()
  await tab.route(url, (route) => route.fulfill({ contentType: 'text/html', body: '<p>Play' }))
  await tab.goto(url)
  await tab.addScriptTag({ content: outputFiles[0].text })
  const settings = { rpcUrl: server.url, privateKey: owner.privateKey }
  await tab.evaluate((given) => globalThis.openPlayAccount(given), settings)
  return tab
}

test('tabs share one play account, and never sign the same nonce', async () => {
  const browser = await launchChromium()
  onTestFinished(() => browser.close())
  const context = await browser.newContext()
  const problems = await collectProblems(context)
  const tabs = [await openTab(context), await openTab(context)]
  const inEach = (script) => Promise.all(tabs.map((tab) => tab.evaluate(script)))
  const addresses = await inEach('play.start().then(() => play.getState().address)')
  expect([addresses[1], await countSent(owner.address)]).toEqual([addresses[0], 1])

  let sends = 0
  context.on('request', (request) => {
    if (request.postData()?.includes('eth_sendRawTransaction')) sends++
  })
  const statuses = await inEach('Promise.all([move(), move(), move()])')
  expect(statuses.flat()).toEqual(Array(6).fill('success'))
  expect([sends, await countSent(addresses[0])]).toEqual([6, 6])

  // A tab that closes in the middle of a move holds nothing up.
  await Promise.all([tabs[0].waitForRequest(server.url), tabs[0].evaluate('void move()')])
  await tabs[0].close()
  const reopened = await openTab(context)
  expect(await reopened.evaluate('play.getState().status')).toBe('active')
  await reopened.evaluate('play.stop()')
  await tabs[1].waitForFunction("play.getState().status === 'off'")
  // A change of phase from the other tab makes this one read the balance again.
  const balance = await reopened.waitForFunction('play.getState().balance?.toString()')
  expect(Number(await balance.jsonValue()) / 1e18).toBeLessThan(0.0002)
  expect(problems).toEqual([])
})

test('a browser that blocks site data gets no play account', async () => {
  const { context, close } = await launchWithoutStorage()
  onTestFinished(close)
  const tab = await openTab(context)
  expect(await tab.evaluate('play.getState().status')).toBe('unavailable')
  expect(await tab.evaluate('play.start().catch(({ name }) => name)')).toBe(
    'PlayAccountStorageError',
  )
})
