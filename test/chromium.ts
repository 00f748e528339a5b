import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'
import { type Browser, type BrowserContext, chromium } from 'playwright-core'

const names = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable']
const macChrome = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome'
const loopback = new Set(['127.0.0.1', 'localhost', '[::1]'])

function findChromium(): string {
  const folders = (process.env.PATH ?? '').split(delimiter)
  const candidates = process.env.CHROMIUM_PATH
    ? [process.env.CHROMIUM_PATH]
    : [...names.flatMap((name) => folders.map((folder) => join(folder, name))), macChrome]
  const found = candidates.find((path) => existsSync(path))
  if (found) return found
  throw new Error('The browser tests need Chromium. Install it, or set CHROMIUM_PATH to Chrome.')
}

const launchOptions = () => ({
  executablePath: findChromium(),
  args: ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-sync'],
})

/** Starts the machine's own Chromium, with its background traffic off. */
export function launchChromium(): Promise<Browser> {
  return chromium.launch(launchOptions())
}

/** Starts a Chromium whose user has chosen "Don't allow sites to save data". */
export async function launchWithoutStorage() {
  const profile = mkdtempSync(join(tmpdir(), 'shieldkit-profile-'))
  const blocked = { profile: { default_content_setting_values: { cookies: 2 } } }
  mkdirSync(join(profile, 'Default'))
  writeFileSync(join(profile, 'Default', 'Preferences'), JSON.stringify(blocked))
  const context = await chromium.launchPersistentContext(profile, launchOptions())
  async function close(): Promise<void> {
    await context.close()
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 })
  }
  return { context, close }
}

/**
 * Collects what must never happen in a page: console errors, uncaught exceptions and requests
 * beyond loopback. Such requests are stopped before they leave.
 */
export async function collectProblems(context: BrowserContext): Promise<string[]> {
  const problems: string[] = []
  const isRemote = (url: URL) => /^(http|ws)s?:$/.test(url.protocol) && !loopback.has(url.hostname)
  context.on('console', (message) => {
    if (message.type() === 'error') problems.push(`console: ${message.text()}`)
  })
  context.on('weberror', (event) => problems.push(`uncaught: ${event.error().message}`))
  await context.route(isRemote, (route) => {
    problems.push(`request: ${route.request().url()}`)
    return route.abort()
  })
  await context.routeWebSocket(isRemote, (socket) => {
    problems.push(`socket: ${socket.url()}`)
    return socket.close()
  })
  return problems
}
