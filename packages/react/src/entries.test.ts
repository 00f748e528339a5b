// @vitest-environment node
import { readdirSync, readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'
import { expect, test } from 'vitest'

const src = fileURLToPath(new URL('./', import.meta.url))

test('each entry exports what it promises', async () => {
  const manifest = JSON.parse(readFileSync(`${src}../package.json`, 'utf8'))
  const entries = Object.keys(manifest.exports).filter((entry) => !/\.(json|css)$/.test(entry))
  const exported: Record<string, string[]> = {}
  for (const entry of entries)
    exported[entry] = Object.keys(await import(`${src}${entry}/index.ts`)).sort()
  expect(exported['./compat']).toEqual(exported['.'])
  delete exported['./compat']
  expect(exported).toMatchInlineSnapshot(`
    {
      ".": [
        "ProviderSetupError",
        "ShieldedWalletProvider",
        "TransactionReplacedError",
        "TransactionRevertedError",
        "WalletChangedError",
        "WalletNotReadyError",
        "burner",
        "isPrivateQuery",
        "shieldedReadQueryKey",
        "shieldedReadQueryOptions",
        "transparentReadQueryKey",
        "transparentReadQueryOptions",
        "useBurner",
        "useChainTime",
        "useDirectoryKey",
        "useFaucet",
        "usePlayAccount",
        "useSRC20Allowance",
        "useSRC20Approve",
        "useSRC20Balance",
        "useSRC20History",
        "useSRC20Transfer",
        "useSealedFields",
        "useShieldedClient",
        "useShieldedContract",
        "useShieldedEvents",
        "useShieldedRead",
        "useShieldedReads",
        "useShieldedSimulate",
        "useShieldedStatus",
        "useShieldedWallet",
        "useShieldedWrite",
        "useShieldedWriteContract",
        "useSignIn",
        "useSignedReadContract",
        "useTransparentRead",
        "useViewingKey",
      ],
      "./devtools": [
        "ShieldedDevtools",
      ],
      "./playwright": [
        "installWallet",
      ],
      "./rainbowkit": [
        "burnerWallet",
        "createSeismicDevnet",
        "devnet",
        "localSeismicDevnet",
        "sanvil",
        "seismicMainnet",
        "seismicTestnet",
      ],
      "./storybook": [
        "getStoryChain",
        "useStoryChain",
        "withShieldedChain",
      ],
      "./testing": [
        "createTestChain",
      ],
      "./ui": [
        "FaucetControl",
        "PlayAccountControl",
        "PrivateValue",
        "SignInControl",
        "WalletGate",
        "WalletPrompt",
        "WriteButton",
        "WriteStatus",
        "describeError",
      ],
    }
  `)
})

/** Every file and outside package that an entry loads, with no tree shaking to hide one. */
async function listImports(entry: string) {
  const { metafile } = await build({
    entryPoints: [`${src}${entry}`],
    bundle: true,
    packages: 'external',
    format: 'esm',
    metafile: true,
    write: false,
  })
  return Object.values(metafile.inputs).flatMap(({ imports }) => imports.map(({ path }) => path))
}

test.each(['index.ts', 'rainbowkit/index.ts', 'ui/index.ts'])(
  '%s loads no optional peer, devtools or test code',
  async (entry) => {
    const imports = await listImports(entry)
    expect(imports).toContain('wagmi')
    expect(
      imports.filter((path) =>
        /rainbow-me|devnode|devtools|testing|storybook|node:|\/ten\b/.test(path),
      ),
    ).toEqual([])
  },
)

test.each(['testing/index.ts', 'storybook/index.ts'])(
  '%s runs in a browser, with no test library',
  async (entry) => {
    const imports = await listImports(entry)
    expect(imports).toContain('@shieldkit/devnode')
    expect(
      imports.filter((path) => /^(node:|vitest|@testing-library|@?storybook)/.test(path)),
    ).toEqual([])
  },
)

test("files that need the client say 'use client', and the entries stay open to Server Components", () => {
  const files = readdirSync(src, { recursive: true, encoding: 'utf8' }).filter((file) =>
    /^(?!.*\.test).*\.tsx?$/.test(file),
  )
  const read = (file: string) => readFileSync(src + file, 'utf8')
  const isClient = (file: string) => read(file).startsWith("'use client'")
  const usesHooks = (file: string) =>
    /import \{[^}]*\b(use[A-Z]\w+|createContext)\b[^}]*\} from/.test(read(file))
  expect(files.filter(isClient).length).toBeGreaterThan(10)
  expect(files.filter((file) => usesHooks(file) && !isClient(file))).toEqual([])
  expect(files.filter((file) => file.endsWith('index.ts') && isClient(file))).toEqual([])
})
