import { join } from 'node:path'
import { expect, onTestFinished } from 'vitest'
import { root } from '../../scripts/setup.mjs'
import { readManifest } from '../../scripts/workspace.mjs'
import { collectProblems, launchChromium } from '../chromium.js'
import { readBlocks, writeFile } from './markdown.js'
import { freePort, run, serve, temporaryFolder } from './processes.js'

const installed = (name) => readManifest(join(root, 'node_modules', name)).version

/** A new Next.js app with TypeScript, and nothing else. */
function createApp() {
  const app = temporaryFolder()
  const versions = (...names) => Object.fromEntries(names.map((name) => [name, installed(name)]))
  const manifest = {
    name: 'my-app',
    private: true,
    scripts: { build: 'next build', start: 'next start --hostname 127.0.0.1 --port 0' },
    dependencies: versions('next', 'react', 'react-dom'),
    devDependencies: versions('typescript', '@types/node', '@types/react', '@types/react-dom'),
  }
  writeFile(app, 'package.json', JSON.stringify(manifest))
  return app
}

/** `viem@2` becomes the version in our lock file, so that a new release can't fail the test. */
function pin(command) {
  return command.replace(
    /(\S+)@\d+(?= |$)/g,
    (_, name) => `${name}@${installed(name === 'wagmi' ? 'wagmi3' : name)}`,
  )
}

/**
 * Writes each file and runs each command of the guide, in order, in a new app outside the checkout.
 * Only the node's port is changed, and what `adapt` changes to say where Shieldkit comes from.
 */
export async function followGuide(adapt) {
  const app = createApp()
  const port = await freePort()
  let url = ''
  for (const block of readBlocks(join(root, 'docs/nextjs.md'))) {
    const text = adapt(block.text.replaceAll('8545', port), block)
    if (block.path) writeFile(app, block.path, text)
    if (block.language !== 'sh') continue
    for (const command of text.trim().split('\n')) {
      if (command.includes('npx shieldkit-devnode')) await serve(command, app, /Listening on/)
      else if (command === 'npm start')
        [url] = await serve(command, app, /http:\/\/127\.0\.0\.1:\d+(?=\s[\s\S]*Ready)/)
      else await run(pin(command), app)
    }
  }
  return { app, url }
}

/** Makes a shielded write and a signed read on the guide's page. */
export async function playGuide(url) {
  const secret = 0x5ec2e7_5ec2e7n
  const browser = await launchChromium()
  onTestFinished(() => browser.close())
  const context = await browser.newContext()
  const problems = await collectProblems(context)
  const page = await context.newPage()
  page.setDefaultTimeout(60_000)
  const sent = []
  page.on('request', (request) => sent.push(request.postData() ?? ''))

  await page.goto(url, { waitUntil: 'networkidle' })
  await page.getByRole('button', { name: 'Connect' }).click()
  await page.getByText('Your number: 0').waitFor()
  await page.getByLabel('New number').fill(`${secret}`)
  await page.getByRole('button', { name: 'Save' }).click()
  await page.getByText(`Your number: ${secret}`).waitFor()

  expect(sent.join()).toContain('eth_sendRawTransaction')
  expect(sent.join()).not.toContain(secret.toString(16))
  expect(problems).toEqual([])
}
