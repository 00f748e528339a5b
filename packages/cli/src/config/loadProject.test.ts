import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { createFolder, writeFiles } from '../../test/project.js'
import { getAppEnv, loadEnv } from './loadEnv.js'
import { loadProject } from './loadProject.js'

const config = (fields: string) => `
  import { defineConfig } from '@shieldkit/cli'
  import { seismicTestnet } from 'shieldkit/viem-shielded'
  export default defineConfig({ deploy: async (): Promise<{}> => ({}), ${fields} })`

test('a config has defaults, and is found from a subfolder', async () => {
  const root = createFolder({ 'shieldkit.config.ts': config(''), 'app/page.tsx': '' })
  expect(await loadProject(join(root, 'app'))).toMatchObject({
    root,
    contracts: ['contracts'],
    out: join(root, 'generated'),
    devNetworks: [{ name: 'dev', port: 8545 }],
  })
  writeFiles(root, { 'foundry.toml': '' })
  expect((await loadProject(root)).contracts).toBe('foundry.toml')
})

test('the files that a config imports are listed, and read afresh', async () => {
  const root = createFolder({
    'shieldkit.config.ts': `import { out } from './out'\n${config('out')}`,
    'out.ts': "export const out: string = 'one'",
  })
  expect((await loadProject(root)).configFiles[1]).toBe(join(root, 'out.ts'))
  writeFiles(root, { 'out.ts': "export const out: string = 'two'" })
  expect((await loadProject(root)).out).toBe(join(root, 'two'))
})

test('a config and .env may be UTF-16, and the app does not inherit what .env holds', async () => {
  const wide = (text: string) => Buffer.from(`\uFEFF${text}`, 'utf16le')
  const networks = 'networks: { live: { chain: seismicTestnet, rpcUrl: process.env.TEST_URL } }'
  const root = createFolder({
    'shieldkit.config.ts': wide(config(networks)),
    '.env': 'TEST_URL=shared',
    '.env.local': wide('TEST_URL=mine\r\n'),
  })
  onTestFinished(() => loadEnv(join(root, 'none')))
  expect((await loadProject(root)).remoteNetworks.get('live')?.rpcUrl).toBe('mine')
  expect(getAppEnv()).not.toHaveProperty('TEST_URL')
})

test.for([
  ['export default {}', 'there is no deploy function'],
  ['export default {', 'shieldkit.config.ts did not load'],
  [config('contract: "src"'), '"contract" is no setting'],
  [config('out: 5'), 'out must be a path'],
  [config('networks: { live: seismicTestnet }'), 'networks.live needs a chain'],
  [config('networks: { "../x": { chain: seismicTestnet } }'), 'named "../x"'],
  [config('networks: { live: { chain: seismicTestnet, url: "" } }'), 'not "url"'],
] as const)('config %# is explained', async ([text, message]) => {
  await expect(loadProject(createFolder({ 'shieldkit.config.ts': text }))).rejects.toThrow(message)
})

test('a missing config names the commands that make one', async () => {
  await expect(loadProject(createFolder())).rejects.toThrow('shieldkit init')
})
