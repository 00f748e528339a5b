import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { root } from '../../scripts/setup.mjs'
import { readManifest } from '../../scripts/workspace.mjs'
import { writeFile } from '../support/markdown.js'
import { playAsBurner, startDev } from '../support/newApp.js'
import { run, temporaryFolder } from '../support/processes.js'

test('npx makes a working app from the git URL of the last commit', async () => {
  const folder = temporaryFolder()
  const app = join(folder, 'app')
  await run(`npx --yes "git+${pathToFileURL(root).href.replace(/\/$/, '')}" create app`, folder)
  await run('npm test && npx tsc', app)
  await playAsBurner(await startDev(app))

  // Not `npm ls`, which fails because a package under WalletConnect names no React past 18.
  const copies = await run('npm query "#react, #viem, #wagmi"', app)
  expect(copies).toContain('"location": "node_modules/wagmi"')
  expect(copies).not.toContain('node_modules/shieldkit/node_modules')

  // RainbowKit needs a bundler, so its entry is only resolved.
  const subpaths = Object.keys(readManifest(root).exports).filter(
    (subpath) => !/\*|\.(json|css)$/.test(subpath),
  )
  const lines = subpaths.map((subpath) => {
    const load = subpath.endsWith('rainbowkit') ? 'import.meta.resolve' : 'await import'
    return `${load}('shieldkit${subpath.slice(1)}')`
  })
  writeFile(app, 'entries.mjs', lines.join('\n'))
  await run('node entries.mjs', app)
})
