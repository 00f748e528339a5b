import { existsSync, readFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import { findConfigFile } from '../config/loadProject.js'
import { CliError } from '../runtime/errors.js'
import { readJson, readText } from '../utils/files.js'
import { isObject } from '../utils/isObject.js'
import { importPrefix } from '../utils/ownPackage.js'
import { type App, findApp } from './findApp.js'
import { addDependencies, hasDependency, type Manifest, wrapScripts } from './manifest.js'
import type { PackageManager } from './packageManager.js'
import { type Files, readTemplate } from './template.js'
import { findOwnPackages, type OwnPackage, toDependencies } from './vendor.js'

/** All that `init` will do, worked out before it changes anything. */
export type Plan = {
  added: Files
  edited: Files
  packages: OwnPackage[]
  /** What is left for the user to do. */
  notes: string[]
}

// RainbowKit does not install beside wagmi 3.
const peers = { '@tanstack/react-query': '^5.102.0', viem: '^2.38.0', wagmi: '^2.14.0' }

function toImportPath(importer: string, target: string): string {
  const path = posix.relative(posix.dirname(importer), target)
  return path.startsWith('../') ? path : `./${path}`
}

/** Changes a file's text, and keeps its line ends. */
function edit(root: string, plan: Plan, name: string, change: (text: string) => string): void {
  const path = join(root, name)
  const before = readText(path)
  const after = change(before)
  if (after === before) return
  const usesCrlf = readFileSync(path, 'utf8').includes('\r\n')
  plan.edited[name] = usesCrlf ? after.replaceAll('\n', '\r\n') : after
}

function addConfig(root: string, plan: Plan, { out }: App): void {
  let config = readTemplate('app/shieldkit.config.ts')
  if (out !== 'generated') config = config.replace('  networks', `  out: '${out}',\n$&`)
  if (['contracts', 'foundry.toml'].some((name) => existsSync(join(root, name)))) {
    config = config.replace(/\(\{ deploy \}\) \{\n +(.*)/, '() {\n    return {}')
    plan.notes.push(
      "Deploy your contracts in shieldkit.config.ts: async deploy({ deploy }) { return { token: await deploy('Token') } }",
    )
  } else plan.added['contracts/Safe.sol'] = readTemplate('app/contracts/Safe.sol')
  plan.added['shieldkit.config.ts'] = config
}

function addProviders(root: string, plan: Plan, app: App): void {
  const isTyped = app.entry.endsWith('.tsx')
  const name = `${app.providers}.${isTyped ? 'tsx' : 'jsx'}`
  let source = readTemplate('init/providers.tsx')
  source = source.replace('../generated/chain', toImportPath(name, `${app.out}/chain`))
  if (!isTyped) source = source.replace(/type ReactNode, |: \{ children: ReactNode \}/g, '')
  if (app.program === 'vite') source = source.replace(/'use client'\n\n| +ssr: true,\n/g, '')
  if (!existsSync(join(root, name))) plan.added[name] = source

  edit(root, plan, app.entry, (text) => {
    if (text.includes('ShieldkitProviders')) return text
    // The new import goes first, after any directive such as 'use client'.
    const firstImport = text.search(/^(import|export|const|function)\b/m)
    if (text.match(app.content)?.length !== 1 || firstImport < 0) {
      plan.notes.push(`In ${app.entry}, wrap the app in <ShieldkitProviders>, from ${name}.`)
      return text
    }
    const [, quote = "'", end = ''] = /^import .*(['"])(;?)$/m.exec(text) ?? []
    const path = toImportPath(app.entry, app.providers)
    const line = `import { ShieldkitProviders } from ${quote}${path}${quote}${end}\n`
    const wrapped = text.replace(app.content, '<ShieldkitProviders>$&</ShieldkitProviders>')
    return wrapped.slice(0, firstImport) + line + wrapped.slice(firstImport)
  })
}

export function planInit(root: string, manager: PackageManager = 'npm'): Plan {
  const has = (name: string) => existsSync(join(root, name))
  if (!has('package.json'))
    throw new CliError(
      "There is no package.json here. Run this in your app's folder, or start a new app with `shieldkit create DIR`.",
    )
  const config = findConfigFile(root)
  if (config) throw new CliError(`Shieldkit is set up already, in ${config}. Nothing was changed.`)
  const json = readJson(join(root, 'package.json'))
  const manifest: Manifest = isObject(json) ? json : {}
  const app = findApp(root, manifest)
  const packages = findOwnPackages().filter(({ name }) => !hasDependency(manifest, name))
  const plan: Plan = { added: {}, edited: {}, packages, notes: [] }

  addConfig(root, plan, app)
  // A second WagmiProvider would hide the app's own wallets and chains.
  if (!hasDependency(manifest, 'wagmi')) addProviders(root, plan, app)
  else
    plan.notes.push(
      `The app has wagmi already. Add \`chain\` and \`transport\` from ${app.out}/chain to its config, and put <ShieldedWalletProvider config={config}>, from ${importPrefix}react, inside its QueryClientProvider.`,
    )

  if (has('.pnp.cjs'))
    plan.notes.push(
      "wagmi 2 does not build under Yarn's Plug'n'Play. Put `nodeLinker: node-modules` in .yarnrc.yml, and run `yarn install`.",
    )

  addDependencies(manifest, { ...peers, ...toDependencies(packages) })
  wrapScripts(manifest, app.program, manager)
  edit(root, plan, 'package.json', (text) => {
    return `${JSON.stringify(manifest, null, /^[ \t]+(?=")/m.exec(text)?.[0] ?? 2)}\n`
  })

  const ignored = `# Shieldkit's generated code, and the file for DEPLOYER_KEY\n/${app.out}\n.env.local\n`
  if (has('.gitignore')) edit(root, plan, '.gitignore', (text) => `${text}\n${ignored}`)
  else plan.added['.gitignore'] = ignored
  // create-next-app's target is too old for a bigint such as 1n.
  if (has('tsconfig.json'))
    edit(root, plan, 'tsconfig.json', (text) =>
      text.replace(/("target"\s*:\s*)"es(5|6|201\d)"/i, '$1"ES2020"'),
    )
  return plan
}
