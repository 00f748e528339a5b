import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { root } from '../../scripts/setup.mjs'
import { packages } from '../../scripts/workspace.mjs'
import { playAsBurner } from '../support/newApp.js'
import { run, serve, temporaryFolder } from '../support/processes.js'

test('npm run pack works as the first command in a fresh clone', async () => {
  const clone = temporaryFolder()
  await run(`git clone --quiet "${root}" . && npm run pack`, clone)
  expect(readdirSync(clone).filter((name) => name.endsWith('.tgz'))).toEqual(
    packages.map(({ name, manifest }) => `shieldkit-${name}-${manifest.version}.tgz`),
  )
})

test('npm run create makes an app that builds its stories, and exports as static files', async () => {
  const clone = temporaryFolder()
  const app = join(clone, 'my-app')
  await run(`git clone --quiet "${root}" . && npm run create -- my-app`, clone)
  expect(existsSync(join(clone, 'node_modules/next'))).toBe(false)

  await run('npm run build && npx storybook build', app)
  await run('SHIELDKIT_NETWORK=browser npm run build', app)
  const server = 'npx vite preview --outDir out --host 127.0.0.1 --port 0'
  const [url] = await serve(`NO_COLOR=1 ${server}`, app, /http:\S+\//)
  await playAsBurner(url)
})
