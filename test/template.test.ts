import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { planInit } from '../packages/cli/src/scaffold/planInit.js'
import { root } from '../scripts/setup.mjs'
import { readManifest } from '../scripts/workspace.mjs'
import { readStepsByHand } from './support/guide.js'
import { writeFile } from './support/markdown.js'
import { temporaryFolder } from './support/processes.js'

test('a new app has the versions that the packages are tested with', () => {
  const folders = ['packages/cli/templates/app', 'apps/demo-next', 'tools/test', '.']
  const [app, demo, tools, own] = folders.map((folder) => readManifest(join(root, folder)))
  const tested = {
    ...own.devDependencies,
    ...tools.devDependencies,
    ...demo.dependencies,
    ...demo.devDependencies,
  }
  expect(tested).toMatchObject({ ...app.dependencies, ...app.devDependencies })
})

test('every package manager leaves the same SDKs out of a new app, and keeps WalletConnect', () => {
  const template = join(root, 'packages/cli/templates/app')
  const { overrides, resolutions } = readManifest(template)
  const yaml = readFileSync(join(template, 'pnpm-workspace.yaml'), 'utf8')
  const forPnpm = [...yaml.matchAll(/^ +"?([^\s"]+)"?: (npm:.*)$/gm)].map((match) => match.slice(1))
  expect(resolutions).toEqual(overrides)
  expect(Object.fromEntries(forPnpm)).toEqual(overrides)
  expect(Object.keys(overrides).join()).not.toMatch(/walletconnect|reown/)
})

test("init writes the files of the guide's steps by hand", () => {
  const app = temporaryFolder()
  writeFile(app, 'package.json', '{ "dependencies": { "next": "16", "react": "19" } }')
  writeFile(app, '.gitignore', '')
  writeFile(app, 'app/layout.tsx', '')
  const { added } = planInit(app)
  expect(Object.keys(added)).toHaveLength(3)
  expect(readStepsByHand().files).toMatchObject(added)
})
