import { once } from 'node:events'
import { readFileSync, writeFileSync } from 'node:fs'
import { type AddressInfo, createServer } from 'node:net'
import { join } from 'node:path'
import { describe, expect, onTestFinished } from 'vitest'
import { networkNames, networks } from '../../src/chain/networks'
import { test } from '../support/browser'
import { choosePlayer, hitThreeTimes, press, sees, submit } from '../support/play'
import { checkRouter, routers } from '../support/routers'
import { copyApp, runScript, script, startNode } from '../support/scratchApp'

const portFlags = ['port', ...networkNames.map((name) => networks[name].portFlag)]
const freePorts = portFlags.flatMap((flag) => [`--${flag}`, '0'])

describe('npm start', () => {
  test('serves the games, follows saved contracts, and stops on Ctrl-C', async ({ page }) => {
    const { folder, remove } = copyApp()
    const app = await startNode(script('dev', freePorts), folder, /Play at (\S+)[\s\S]*Ctrl-C/)
    onTestFinished(() => app.stop().then(remove))
    const url = app.match[1] as string
    const file = join(folder, 'contracts', 'Walnut.sol')
    const source = readFileSync(file, 'utf8')

    // Only in development does React report every kind of hydration mismatch.
    for (const router of routers) await checkRouter(page, `${url}/${router}`)

    await page.goto(`${url}/coin`)
    await choosePlayer(page, 'Bob')
    await press(page, 'Tails', 'You called tails')

    await page.goto(`${url}/walnut`)
    await choosePlayer(page, 'Alice')
    await submit(page, 'Shake', '4')
    await hitThreeTimes(page)

    writeFileSync(file, source.replace('kernel += amount', 'kernel += <b>amount'))
    const problem = page.getByRole('alert').filter({ hasText: 'Your change is not deployed' })
    expect(await problem.innerText()).toMatch(/Walnut\.sol:\d+:\d+[\s\S]*kernel \+= <b>amount/)
    await press(page, 'Look inside', 'The kernel is 4.')

    writeFileSync(file, source.replace('contract Walnut', 'contract Peanut'))
    await problem.filter({ hasText: 'asks for Walnut, but no contract has that name' }).waitFor()
    await page.reload()
    await press(page, 'Look inside', 'The kernel is 4.')

    writeFileSync(file, source.replace('kernel += amount', 'kernel += amount + amount'))
    await sees(page, 'It will take 3 hits')
    await problem.waitFor({ state: 'detached' })
    await submit(page, 'Shake', '4')
    await hitThreeTimes(page)
    await press(page, 'Look inside', 'The kernel is 8.')

    await page.close()
    expect(await app.stop()).toBe(0)
    const urls = [...new Set(app.output().match(/http:\/\/[\d.]+:\d+/g))]
    expect(urls).toHaveLength(portFlags.length)
    for (const stopped of urls) await expect(fetch(stopped)).rejects.toThrow('fetch failed')
  })

  test.for(['port', 'rpc-port'])('explains a busy --%s', async (flag) => {
    const squatter = createServer().listen(0, '127.0.0.1')
    onTestFinished(() => void squatter.close())
    await once(squatter, 'listening')
    const { port } = squatter.address() as AddressInfo

    await expect(runScript('dev', [...freePorts, `--${flag}`, `${port}`])).rejects.toMatchObject({
      code: 1,
      stderr: expect.stringMatching(
        `Port ${port}, for the .*, is in use[^]*npm start -- --${flag} `,
      ),
    })
  })
})
