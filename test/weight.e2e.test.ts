import { copyFileSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { createDevnode, deployArtifact } from '@shieldkit/devnode'
import { serve as serveNode } from '@shieldkit/devnode/server'
import { compile } from '@shieldkit/solidity'
import { expect, onTestFinished, test } from 'vitest'
import { root } from '../scripts/setup.mjs'
import { collectProblems, launchChromium } from './chromium.js'
import { writeFile } from './support/markdown.js'
import { run, serve } from './support/processes.js'

const maxAddedBytes = 36_000

const source = `// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;
contract Counter {
    uint256 public total;
    function add(uint256 amount) external { total += amount; }
}`

const layout = `export const metadata = { icons: 'data:,' }
export default ({ children }) => <html lang="en"><body>{children}</body></html>`

const nextConfig = {
  turbopack: { root },
  typescript: { ignoreBuildErrors: true },
  // These only shorten the build. They don't change what a browser is sent.
  experimental: { turbopackFileSystemCacheForBuild: false, turbopackSourceMaps: false },
}

/** Each page is an app of its own. In one app, the bundler would share code between the two. */
async function startApp(page, rpcUrl) {
  mkdirSync(join(root, '.cache'), { recursive: true })
  const app = mkdtempSync(join(root, '.cache', 'weight-'))
  onTestFinished(() => rmSync(app, { recursive: true, force: true }))
  writeFile(app, 'next.config.mjs', `export default ${JSON.stringify(nextConfig)}`)
  writeFile(app, '.env', `NEXT_PUBLIC_RPC_URL=${rpcUrl}`)
  writeFile(app, 'app/layout.jsx', layout)
  copyFileSync(join(import.meta.dirname, 'weight', page), join(app, 'app/page.jsx'))
  copyFileSync(join(import.meta.dirname, 'weight/counter.js'), join(app, 'app/counter.js'))
  const next = `node "${join(root, 'node_modules/next/dist/bin/next')}"`
  await run(`${next} build`, app)
  const ready = /http:\/\/127\.0\.0\.1:\d+(?=\s[\s\S]*Ready)/
  return (await serve(`${next} start --hostname 127.0.0.1 --port 0`, app, ready))[0]
}

/** The gzipped size of all that a page fetches from its server to connect, write and read. */
async function weigh(browser, page) {
  const node = await createDevnode()
  const server = await serveNode(node, { port: 0 })
  onTestFinished(() => server.close().then(() => node.close()))
  const { contracts } = await compile({ sources: { 'Counter.sol': source } })
  await deployArtifact(server.url, contracts.Counter)
  const url = await startApp(page, server.url)

  const context = await browser.newContext()
  const problems = await collectProblems(context)
  // The node holds the dev accounts' keys, so it can stand in for a wallet extension.
  await context.exposeFunction('askWallet', ({ method, params }) =>
    method === 'wallet_requestPermissions'
      ? []
      : node.request({ method: method.replace('requestAccounts', 'accounts'), params }),
  )
  await context.addInitScript(() => {
    window.ethereum = { request: (args) => window.askWallet(args), on() {}, removeListener() {} }
  })
  const bodies = []
  context.on('response', (response) => {
    if (response.url().startsWith(url)) bodies.push(response.body())
  })

  const tab = await context.newPage()
  tab.setDefaultTimeout(60_000)
  await tab.goto(url, { waitUntil: 'networkidle' })
  for (const name of ['Connect', 'Write', 'Read']) await tab.getByRole('button', { name }).click()
  await tab.getByText('Total: 5').waitFor()
  const sizes = (await Promise.all(bodies)).map((body) => gzipSync(body).length)
  expect(problems).toEqual([])
  await context.close()
  return sizes.reduce((sum, size) => sum + size, 0)
}

test('the provider and hooks add little to a Next.js page on plain wagmi', async () => {
  const browser = await launchChromium()
  onTestFinished(() => browser.close())
  const plain = await weigh(browser, 'wagmi.jsx')
  const shielded = await weigh(browser, 'shielded.jsx')
  console.log(
    `Gzipped bytes: ${plain} on wagmi, ${shielded} on Shieldkit, ${shielded - plain} more`,
  )
  expect(shielded).toBeGreaterThan(plain)
  expect(shielded - plain).toBeLessThanOrEqual(maxAddedBytes)
})
