import { fileURLToPath } from 'node:url'
import { gzipSync } from 'node:zlib'
import { build as esbuild } from 'esbuild'

const root = fileURLToPath(new URL('..', import.meta.url))

const viemApp = `
  import { createPublicClient, createWalletClient, custom, getContract, http } from 'viem'
  import { privateKeyToAccount } from 'viem/accounts'
  console.log(createPublicClient, createWalletClient, custom, getContract, http, privateKeyToAccount)
`

export const clientNames = [
  'createShieldedPublicClient',
  'createShieldedWalletClient',
  'getShieldedContract',
  'sanvil',
]

const appWith = (specifier, names) =>
  `${viemApp}import { ${names} } from '${specifier}'; console.log(${names})`

/** What importing `names` adds to an app that has viem's clients: one file, minified and gzipped. */
export async function measureAddition(specifier, names) {
  const [before, after] = await Promise.all(
    [viemApp, appWith(specifier, names)].map(async (contents) => {
      const options = { bundle: true, minify: true, format: 'esm', write: false } as const
      const { outputFiles } = await esbuild({ ...options, stdin: { contents, resolveDir: root } })
      return gzipSync(outputFiles[0].contents, { level: 9 }).length
    }),
  )
  return after - before
}
