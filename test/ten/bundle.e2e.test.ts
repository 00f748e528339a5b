import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'
import { expect, test } from 'vitest'

/** The files of Shieldkit's TEN code that end up in a bundle of these imports. */
async function listTenFiles(entries: string[]) {
  const contents = entries.map((entry, at) => `export * as entry${at} from '${entry}'`).join('\n')
  const { metafile } = await build({
    stdin: { contents, resolveDir: fileURLToPath(new URL('.', import.meta.url)) },
    bundle: true,
    format: 'esm',
    external: ['react', 'viem', 'wagmi', '@noble/*', '@tanstack/*'],
    metafile: true,
    write: false,
  })
  return Object.keys(metafile.inputs).filter((path) =>
    /\/dist\/(ten\/|protocol\/(ecies|viewingKey))/.test(path),
  )
}

test('an app that uses every export for Seismic loads no TEN code', async () => {
  const entries = [
    '@shieldkit/viem-shielded',
    '@shieldkit/react',
    '@shieldkit/react/rainbowkit',
    '@shieldkit/react/devtools',
  ]
  expect(await listTenFiles(entries)).toEqual([])
  expect(await listTenFiles([...entries, '@shieldkit/viem-shielded/ten'])).not.toEqual([])
})
