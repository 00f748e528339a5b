import { fileURLToPath } from 'node:url'
import { gzipSync } from 'node:zlib'
import { build as esbuild } from 'esbuild'
import { build } from 'vite'

const root = fileURLToPath(new URL('..', import.meta.url))
const entry = `${root}app.js`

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

/** The gzipped bytes of Vite's production build of an app: what loads with the page, and all. */
async function weigh(code) {
  const app = {
    name: 'app',
    resolveId: (id) => (id === entry ? id : null),
    load: (id) => (id === entry ? code : null),
  }
  const { output } = await build({
    root,
    configFile: false,
    logLevel: 'error',
    plugins: [app],
    build: { write: false, modulePreload: false, rolldownOptions: { input: entry } },
  })
  const eager = new Set(output.filter(({ isEntry }) => isEntry))
  for (const { imports } of eager)
    for (const chunk of output) if (imports.includes(chunk.fileName)) eager.add(chunk)
  const gzip = (chunks) => gzipSync(chunks.map((chunk) => chunk.code).join(''), { level: 9 }).length
  return { onLoad: gzip([...eager]), total: gzip(output) }
}

const appWith = (specifier, names) =>
  `${viemApp}import { ${names} } from '${specifier}'; console.log(${names})`

/** What importing `names` adds to an app that has viem's clients, minified and gzipped. */
export async function measureAddition(specifier, names) {
  const before = await weigh(viemApp)
  const after = await weigh(appWith(specifier, names))
  return { onLoad: after.onLoad - before.onLoad, total: after.total - before.total }
}

/** The same in one file, where esbuild wraps each module that a dynamic import can reach. */
export async function measureUnsplit(specifier, names) {
  const [before, after] = await Promise.all(
    [viemApp, appWith(specifier, names)].map(async (contents) => {
      const options = { bundle: true, minify: true, format: 'esm', write: false } as const
      const { outputFiles } = await esbuild({ ...options, stdin: { contents, resolveDir: root } })
      return gzipSync(outputFiles[0].contents, { level: 9 }).length
    }),
  )
  return after - before
}
