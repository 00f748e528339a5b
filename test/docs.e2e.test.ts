import { readdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { buildContracts } from '@shieldkit/solidity'
import { expect, test } from 'vitest'
import { loadProject } from '../packages/cli/src/config/loadProject.js'
import { build } from '../packages/cli/src/project/build.js'
import { root } from '../scripts/setup.mjs'
import { packages } from '../scripts/workspace.mjs'
import { findBrokenLinks, readBlocks, writeFile } from './support/markdown.js'
import { run } from './support/processes.js'

const pages = [
  'README.md',
  'CONTRIBUTING.md',
  'apps/demo-next/README.md',
  ...packages.map(({ name }) => `packages/${name}/README.md`),
  ...readdirSync(join(root, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
]

test('every code sample compiles', async () => {
  const samples = join(root, 'test/generated')
  rmSync(samples, { recursive: true, force: true })
  let count = 0
  for (const page of pages) {
    const folder = join(samples, page.replaceAll('/', '-'))
    const blocks = readBlocks(join(root, page)).filter(({ language }) =>
      /^(tsx?|js|solidity)$/.test(language),
    )
    for (const [index, { language, text, path }] of blocks.entries()) {
      const fallback =
        language === 'solidity' ? `contracts/Sample${index}.sol` : `sample${index}.${language}`
      writeFile(folder, path ?? fallback, text)
    }
    count += blocks.length
    if (blocks.some(({ text }) => /generated\/(contracts|deployments)'/.test(text))) {
      await build(await loadProject(folder))
      // It would type the config of every other page with this page's contracts.
      rmSync(join(folder, 'generated/register.d.ts'))
    } else if (blocks.some(({ language }) => language === 'solidity'))
      await buildContracts({ root: folder, inputs: ['.'], out: 'generated' })
  }
  expect(count).toBeGreaterThan(pages.length)
  await run('npx tsc --project test/tsconfig.samples.json', root)
})

test.each(pages)('the links of %s lead somewhere', (page) => {
  expect(findBrokenLinks(join(root, page))).toEqual([])
})
