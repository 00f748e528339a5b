import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import { root, setup } from '../../scripts/setup.mjs'
import { packageFolders, readManifest } from '../../scripts/workspace.mjs'
import { readBlocks, writeFile } from '../support/markdown.js'
import { openWithWallet } from '../support/newApp.js'
import { managers, shieldkit, useManager } from '../support/packageManagers.js'
import { serve, temporaryFolder } from '../support/processes.js'

beforeAll(() => setup(packageFolders), 600_000)

const template = readManifest(join(root, 'packages/cli/templates/app'))
const versions = { ...template.dependencies, ...template.devDependencies }

const bareApps = {
  next: {
    'app/layout.jsx':
      'export default function Layout({ children }) {\n  return <html><body>{children}</body></html>\n}',
    'app/page.jsx': 'export default function Page() {\n  return <p>Mine</p>\n}',
  },
  vite: {
    'index.html': '<div id="root"></div><script type="module" src="/src/main.jsx"></script>',
    'src/main.jsx': `import { createRoot } from 'react-dom/client'
const App = () => <p>Mine</p>
createRoot(document.getElementById('root')).render(<App />)`,
  },
}

async function createApp(name) {
  const manager = await useManager(managers[name])
  const app = temporaryFolder()
  await manager.run(`${shieldkit} create . --package-manager ${managers[name].command}`, app)
  return { app, ...manager }
}

describe.each(Object.keys(managers))('with %s', (name) => {
  const { command } = managers[name]

  test('create makes an app that passes its tests', async () => {
    const { app, run, expectNoRequestForOurs } = await createApp(name)
    expect(await run(`${command} run test`, app)).toMatch(/Tests +\d+ passed/)
    expectNoRequestForOurs()
  })

  const program = name === 'pnpm' ? 'next' : 'vite'
  test(`init adds Shieldkit to a ${program} app, which still builds`, async () => {
    const { run, expectNoRequestForOurs } = await useManager(managers[name])
    const app = temporaryFolder()
    const dependencies = Object.fromEntries(
      [program, 'react', 'react-dom'].map((each) => [each, versions[each]]),
    )
    writeFile(app, 'package.json', JSON.stringify({ private: true, type: 'module', dependencies }))
    for (const [path, text] of Object.entries(bareApps[program])) writeFile(app, path, text)
    // wagmi 2 does not build under Plug'n'Play, and init says so.
    if (name === 'Yarn 4') writeFile(app, '.yarnrc.yml', 'nodeLinker: node-modules\n')
    await run(`${command} install`, app)

    expect(await run(`${shieldkit} init`, app)).toContain(`Installing dependencies with ${command}`)
    await run(`${command} run build`, app)
    expect(existsSync(join(app, 'package-lock.json'))).toBe(name === 'npm')
    expectNoRequestForOurs()
  })
})

test('a project id puts WalletConnect in a build, and the devtools stay out of it', async () => {
  const { app, run } = await createApp('pnpm')
  writeFile(app, '.env.local', `NEXT_PUBLIC_WALLETCONNECT_PROJECT_ID=${'0'.repeat(32)}\n`)
  await run('pnpm run build', app)
  const chunks = join(app, '.next/static')
  const scripts = readdirSync(chunks, { recursive: true })
    .filter((path) => path.endsWith('.js'))
    .map((path) => readFileSync(join(chunks, path), 'utf8'))
  const has = (text) => scripts.some((script) => script.includes(text))
  expect([has('relay.walletconnect.org'), has('Calls, newest first')]).toEqual([true, false])

  // The browser stops every request that would leave this machine, so no relay is reached.
  const start = 'NO_COLOR=1 npx next start --hostname 127.0.0.1 --port 0'
  const [url] = await serve(start, app, /http:\S+(?=\s)/)
  const { page, press } = await openWithWallet(url)
  await press('Connect Wallet')
  await page.getByRole('button', { name: 'WalletConnect' }).waitFor()
})

test("the manual's settings run the test helpers under Jest", async () => {
  const { app, run } = await createApp('pnpm')
  const files = readBlocks(join(root, 'docs/testing.md')).filter(({ path }) => /^jest/.test(path))
  expect(files).toHaveLength(2)
  for (const { path, text } of files) writeFile(app, path, text)
  const path = 'components/Safe.test.tsx'
  const imports = `import { afterEach, expect, test } from '@jest/globals'
let close
afterEach(() => close())
const onTestFinished = (callback) => (close = callback)`
  const source = readFileSync(join(app, path), 'utf8')
  writeFile(app, path, source.replace(/^import .* from 'vitest'$/m, imports))

  await run('pnpm add -D jest@30 jest-environment-jsdom@30 @jest/globals@30', app)
  expect(await run('npx shieldkit build && npx jest', app)).toMatch(
    /Tests: +(\d+) passed, \1 total/,
  )
})
