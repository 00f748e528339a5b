// Times a save of a contract until the page shows what the new contract answers, in the app that
// `shieldkit create` makes. It is here because this folder has Next.js installed.
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { createClient, http } from 'viem'
import { getBlockNumber } from 'viem/actions'
import { launchChromium } from '../../../test/chromium'
import { appFolder } from '../scripts/lib/command'
import { startNode } from '../test/support/scratchApp'

const saves = 9
const cli = join(appFolder, '../../packages/cli')

mkdirSync(join(appFolder, '.scratch'), { recursive: true })
const folder = mkdtempSync(join(appFolder, '.scratch', 'bench-'))
process.once('exit', () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }))
cpSync(join(cli, 'templates/app'), folder, { recursive: true })
// The template's own config assumes that it has its own node_modules.
for (const name of ['next.config.ts', 'empty.cjs'])
  cpSync(join(appFolder, name), join(folder, name))

const words = 'dev --port 0 -- next dev --port 0 --hostname 127.0.0.1'.split(' ')
const ready = /node is at (\S+)[\s\S]*Open (\S+)/
const app = await startNode([join(cli, 'bin/shieldkit.js'), ...words], folder, ready)
const [, rpcUrl, url = ''] = app.match
const browser = await launchChromium()
try {
  const page = await browser.newPage()
  page.setDefaultTimeout(120_000)
  await page.goto(url)
  await page.getByRole('button', { name: 'Choose a wallet' }).first().click()
  await page.getByRole('button', { name: 'Burner wallet' }).click()
  const sees = (number: number) =>
    page.waitForFunction(
      (text) => document.querySelector('output')?.textContent === text,
      `${number}`,
    )
  await sees(0)

  const client = createClient({ transport: http(rpcUrl, { retryCount: 0 }) })
  const file = join(folder, 'contracts/Safe.sol')
  const source = readFileSync(file, 'utf8')
  const times: number[] = []
  let slowestAnswer = 0
  for (let number = 1; number <= saves; number++) {
    await sleep(1_000)
    const start = performance.now()
    writeFileSync(file, source.replace('return uint256(', `return ${number} + uint256(`))
    const shown = sees(number).then(() => times.push(performance.now() - start))
    do {
      const asked = performance.now()
      await getBlockNumber(client, { cacheTime: 0 })
      slowestAnswer = Math.max(slowestAnswer, performance.now() - asked)
    } while (!(await Promise.race([shown, sleep(50)])))
  }
  times.sort((a, b) => a - b)
  const [median, slowest] = [times[saves >> 1], times.at(-1)].map((time) =>
    Math.round(Number(time)),
  )
  console.log(
    `From a save to the page, over ${saves} saves: median ${median} ms, slowest ${slowest} ms`,
  )
  console.log(`The node's slowest answer meanwhile: ${Math.round(slowestAnswer)} ms`)
} finally {
  await browser.close()
  await app.stop()
}
