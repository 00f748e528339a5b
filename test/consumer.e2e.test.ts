import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { root } from '../scripts/setup.mjs'
import { packages } from '../scripts/workspace.mjs'
import { followGuide, playGuide } from './support/guide.js'
import { run, temporaryFolder } from './support/processes.js'

test('a new Next.js app follows the guide, with the packed tarballs', async () => {
  const folder = temporaryFolder()
  await run(`node scripts/pack.mjs "${folder}"`, root)
  const tarball = (_, name) => {
    const { version } = packages.find((each) => each.name === name).manifest
    return `"${join(folder, `shieldkit-${name}-${version}.tgz`)}"`
  }
  const { app, url } = await followGuide((text, { language }) =>
    language === 'sh' ? text.replace(/@shieldkit\/([\w-]+)/g, tarball) : text,
  )
  expect(existsSync(join(app, 'node_modules/@rainbow-me'))).toBe(false)
  await playGuide(url)
})
