import { describe, expect, test } from 'vitest'
import { createFolder } from '../../test/project.js'
import { planInit } from './planInit.js'

const manifest = (dependency: string, fields = {}) =>
  JSON.stringify({ dependencies: { react: '19', [dependency]: '1' }, ...fields }, null, '\t')

const layout = `import "./globals.css";

export default function Layout({ children }: LayoutProps<"/">) {
  return <body className="flex">{children}</body>;
}
`
const next = { 'package.json': manifest('next'), 'app/layout.tsx': layout }

const plan = (files: Record<string, string | Buffer>) => planInit(createFolder(files))
const manifestAfter = (files: Record<string, string>) =>
  JSON.parse(plan(files).edited['package.json'] ?? '')

test('wraps a Next.js layout, in its own style, and mends the target', () => {
  const { added, edited, notes } = plan({
    ...next,
    'tsconfig.json': '{ // Mine\n"compilerOptions": { "target": "ES2017" } }',
    '.gitignore': 'node_modules',
  })
  expect(Object.keys(added)).toEqual([
    'contracts/Safe.sol',
    'shieldkit.config.ts',
    'app/shieldkit-providers.tsx',
  ])
  expect(edited['app/layout.tsx']).toBe(
    `import { ShieldkitProviders } from "./shieldkit-providers";\n${layout.replace('>{children}', '><ShieldkitProviders>{children}</ShieldkitProviders>')}`,
  )
  expect(edited['tsconfig.json']).toBe('{ // Mine\n"compilerOptions": { "target": "ES2020" } }')
  expect(edited['.gitignore']).toMatch(/^node_modules\n.*\n\/generated\n\.env\.local\n$/)
  expect(edited['package.json']).toMatch(/^{\n\t"/)
  expect(notes).toEqual([])
})

test.each([
  ['next', 'src/app/layout.tsx', '<b>{children}</b>', 'src/app/', '.', '../generated'],
  ['next', 'pages/_app.tsx', '<Component {...props} />', '', '..', './generated'],
  ['next', 'src/pages/_app.js', '<Component {...props} />', 'src/', '..', './generated'],
  ['vite', 'src/main.tsx', '<App />', 'src/', '.', './generated'],
  ['vite', 'src/main.jsx', '<RouterProvider router={router} />', 'src/', '.', './generated'],
])('in %s with %s, the imports lead to the files', (program, entry, jsx, folder, up, out) => {
  const { added, edited } = plan({
    'package.json': manifest(program),
    [entry]: `'use client'\nexport default () => ${jsx}`,
  })
  const isTyped = entry.endsWith('.tsx')
  const providers = added[`${folder}shieldkit-providers.${isTyped ? 'tsx' : 'jsx'}`]
  expect(providers).toContain(`from '${out}/chain'`)
  expect(providers?.includes('ReactNode')).toBe(isTyped)
  expect(providers?.includes('ssr: true')).toBe(program === 'next')
  expect(added['shieldkit.config.ts']?.includes("out: 'src/generated'")).toBe(folder !== '')
  expect(edited[entry]?.split('\n')).toEqual([
    "'use client'",
    `import { ShieldkitProviders } from '${up}/shieldkit-providers'`,
    expect.stringContaining('</ShieldkitProviders>'),
  ])
})

test('reads files as Windows saves them, and keeps their line ends', () => {
  const save = (text: string) => `\uFEFF${text.replaceAll('\n', '\r\n')}`
  const plain = plan(next).edited
  const { edited } = plan({
    'package.json': save(manifest('next')),
    'app/layout.tsx': save(layout),
  })
  for (const name of Object.keys(next))
    expect(`\uFEFF${edited[name]}`).toBe(save(plain[name] ?? ''))
})

test.each([
  ['next dev --turbopack', { dev: 'shieldkit dev -- next dev --turbopack' }],
  ['A=1 next dev', { dev: 'shieldkit dev -- npm run dev:app', 'dev:app': 'A=1 next dev' }],
  ['gen && next dev', { dev: 'shieldkit dev -- npm run dev:app', 'dev:app': 'gen && next dev' }],
])('the script %j runs under shieldkit dev', (dev, expected) => {
  const scripts = { dev, build: 'tsc && next build' }
  expect(manifestAfter({ ...next, 'package.json': manifest('next', { scripts }) }).scripts).toEqual(
    {
      ...expected,
      build: 'shieldkit build && tsc && next build',
    },
  )
})

test("an app's own script runs with its own package manager", () => {
  const files = { ...next, 'package.json': manifest('next', { scripts: { dev: 'a && b' } }) }
  const { edited } = planInit(createFolder(files), 'pnpm')
  expect(edited['package.json']).toContain('shieldkit dev -- pnpm run dev:app')
})

test("says how to leave Yarn's Plug'n'Play", () => {
  expect(plan({ ...next, '.pnp.cjs': '' }).notes).toEqual([expect.stringContaining('nodeLinker')])
})

describe('leaves alone', () => {
  test("wagmi's wallet SDKs, such as WalletConnect", () => {
    expect(Object.keys(manifestAfter(next))).toEqual(['dependencies', 'scripts'])
  })

  test("an app's own wagmi", () => {
    const files = { ...next, 'package.json': manifest('next', { devDependencies: { wagmi: '3' } }) }
    const { added, edited, notes } = plan(files)
    expect(Object.keys({ ...added, ...edited }).filter((name) => /^app/.test(name))).toEqual([])
    expect(notes).toEqual([expect.stringContaining('<ShieldedWalletProvider')])
    expect(manifestAfter(files).dependencies).not.toHaveProperty('wagmi')
  })

  test.each(['contracts/Token.sol', 'foundry.toml'])('the contracts of an app with %s', (name) => {
    const { added, notes } = plan({ ...next, [name]: '' })
    expect(added).not.toHaveProperty(['contracts/Safe.sol'])
    expect(added['shieldkit.config.ts']).toContain('async deploy() {\n    return {}\n')
    expect(notes[0]).toContain('Deploy your contracts')
  })

  test.each(['<Shell children={children} />', 'a ? <b>{children}</b> : <i>{children}</i>'])(
    'a layout that returns %s',
    (jsx) => {
      const { edited, notes } = plan({ ...next, 'app/layout.tsx': `export default () => ${jsx}` })
      expect(edited).not.toHaveProperty(['app/layout.tsx'])
      expect(notes[0]).toContain('In app/layout.tsx, wrap')
    },
  )
})

test.each([
  [{}, 'no package.json'],
  [{ 'package.json': '{' }, 'not valid JSON'],
  [{ 'package.json': 'null' }, 'no React with Next.js or Vite'],
  [{ 'package.json': manifest('vite') }, 'none of src/main'],
  [{ ...next, 'shieldkit.config.mjs': '' }, 'set up already'],
])('refuses %j', (files, message) => {
  expect(() => plan(files)).toThrow(message)
})
