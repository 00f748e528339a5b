import { expect, onTestFinished } from 'vitest'
import { test } from '../support/browser'
import { choosePlayer, press, sees } from '../support/play'
import { copyApp, script, startNode } from '../support/scratchApp'

test('npm run serve hosts the games of both networks, and a restart on another port keeps them', async ({
  context,
  page,
}) => {
  const { folder, remove } = copyApp()
  onTestFinished(remove)
  async function serve(...flags: string[]) {
    const args = script('serve', ['--host', '127.0.0.1', '--port', '0', ...flags])
    const site = await startNode(args, folder, /Open (\S+)\n/)
    onTestFinished(async () => void (await site.stop()))
    return { ...site, url: site.match[1] as string }
  }
  const first = await serve()
  const posts = new Set<string>()
  context.on('request', (request) => {
    if (request.method() === 'POST') posts.add(request.url().replace(/(\/rpc\/\w+).*/, '$1'))
  })
  await page.goto(`${first.url}/coin/`)
  await choosePlayer(page, 'Alice')
  await press(page, 'Heads', /You won \d of 1/)
  await page.goto(`${first.url}/walnut/`)
  await choosePlayer(page, 'Alice')
  await press(page, 'Hit', 'It will take 2 hits')
  expect([...posts]).toEqual([`${first.url}/rpc/ten`, `${first.url}/rpc/seismic`])
  await page.goto('about:blank')
  expect(await first.stop()).toBe(0)

  const second = await serve('--no-build')
  await page.goto(`${second.url}/walnut/`)
  await sees(page, 'It will take 2 hits')
})
