import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { root } from '../../scripts/setup.mjs'
import { readManifest } from '../../scripts/workspace.mjs'
import { followGuide, playGuide } from '../support/guide.js'
import { writeFile } from '../support/markdown.js'
import { run } from '../support/processes.js'

test('a new Next.js app follows the guide, with the last commit installed from its git URL', async () => {
  const source = `"git+${pathToFileURL(root).href.replace(/\/$/, '')}"`
  const { app, url } = await followGuide((text, { language }) => {
    if (language !== 'sh') return text.replaceAll('@shieldkit/', 'shieldkit/')
    const withoutDev = text.replace(/^npm install --save-dev @shieldkit.*\n/m, '')
    return withoutDev.replace(/(@shieldkit\/[\w-]+ )+/, `${source} `)
  })
  await playGuide(url)

  const copies = await run('npm ls --all --parseable react viem wagmi @noble/curves', app)
  expect(copies).not.toContain('node_modules/shieldkit/node_modules')

  // RainbowKit is optional and not installed, so its entry is only resolved.
  const subpaths = Object.keys(readManifest(root).exports).filter(
    (subpath) => !/\*|\.json$/.test(subpath),
  )
  const lines = subpaths.map((subpath) => {
    const load = subpath.endsWith('rainbowkit') ? 'import.meta.resolve' : 'await import'
    return `${load}('shieldkit${subpath.slice(1)}')`
  })
  writeFile(app, 'entries.mjs', lines.join('\n'))
  await run('node entries.mjs', app)
})
