import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { expect, onTestFinished } from 'vitest'
import { appFolder } from '../../scripts/lib/command'
import { test } from '../support/browser'
import { inspect } from '../support/inspect'
import { runNode } from '../support/scratchApp'
import { serveFolder } from '../support/serveFolder'

const require = createRequire(import.meta.url)
const manifest = require.resolve('storybook/package.json')
const storybook = join(dirname(manifest), require(manifest).bin)

type Channel = {
  on(
    event: string,
    listener: (detail: { message?: string; storyId?: string; status?: string }) => void,
  ): void
  emit(event: string, detail: object): void
}
declare const __STORYBOOK_ADDONS_CHANNEL__: Channel

/** Runs in the page: shows a story, and resolves to its outcome once its play function ends. */
function playStory(storyId: string) {
  return new Promise((resolve) => {
    const channel = __STORYBOOK_ADDONS_CHANNEL__
    for (const event of ['playFunctionThrewException', 'storyThrewException', 'storyMissing']) {
      channel.on(event, (detail) => resolve(`${event}: ${detail?.message}`))
    }
    channel.on('storyFinished', (detail) => detail.storyId === storyId && resolve(detail.status))
    channel.emit('setCurrentStory', { storyId, viewMode: 'story' })
  })
}

test('every story renders and plays in a static Storybook, with no server', async ({ page }) => {
  const out = mkdtempSync(join(tmpdir(), 'shieldkit-storybook-'))
  onTestFinished(() => rmSync(out, { recursive: true, force: true }))
  await runNode([storybook, 'build', '--quiet', '--output-dir', out], appFolder)
  const server = await serveFolder(out)
  onTestFinished(server.close)

  const ids = Object.keys(JSON.parse(readFileSync(join(out, 'index.json'), 'utf8')).entries)
  expect(ids).toContain('games-walnut--whole-round')
  await page.route('**/favicon.ico', (route) => route.fulfill({ status: 204 }))
  await page.goto(`${server.url}/iframe.html`)
  await page.waitForFunction('window.__STORYBOOK_PREVIEW__?.storyStoreValue')
  expect(ids).toContain('ui-signincontrol--signed-in')
  for (const id of ids) {
    expect.soft(await page.evaluate(playStory, id), id).toBe('success')
    if (id.startsWith('ui-')) await inspect(page, id)
  }
})
