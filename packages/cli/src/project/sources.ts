import {
  devnet,
  localSeismicDevnet,
  seismicMainnet,
  seismicTestnet,
} from '@shieldkit/viem-shielded'
import { tenDevnet, tenMainnet, tenTestnet } from '@shieldkit/viem-shielded/ten'
import type { Address, Chain } from 'viem'
import type { Contracts } from '../config/types.js'
import { isTen } from '../runtime/connect.js'
import { importPrefix } from '../utils/ownPackage.js'

// The text of the generated modules. Whatever a user wrote goes in through `literal`.

/** A chain, and what the `deploy` function returned on it. */
export type Deployment = { name: string; chain: Chain; contracts: Contracts }

export type AddressBook = Record<number, Record<string, Address>>

/** A value as source code. `<` is escaped, so that the code is safe inside a `<script>` too. */
function literal(value: unknown): string {
  const bigints = (_: string, each: unknown) => (typeof each === 'bigint' ? Number(each) : each)
  return JSON.stringify(value, bigints, 2).replace(
    /[<\u2028\u2029]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
}

const own = (entry: string) => `'${importPrefix}${entry}'`

export function toAddresses(contracts: Contracts): Record<string, Address> {
  return Object.fromEntries(Object.entries(contracts).map(([name, { address }]) => [name, address]))
}

/** `contracts.ts`. Where two chains have a contract of one name, the first chain's is exported. */
export function contractsSource(deployments: readonly Deployment[], book: AddressBook): string {
  const exports = new Map<string, string>()
  for (const { chain, contracts } of deployments)
    for (const [name, { address, abi }] of Object.entries(contracts))
      if (!exports.has(name))
        exports.set(
          name,
          `export const ${name} = {
  address: ${literal(address)} as \`0x\${string}\`,
  chainId: ${chain.id},
  abi: ${literal(abi).replaceAll('\n', '\n  ')} as const,
}
`,
        )
  return `import './problem'

${[...exports.values()].join('\n')}
/** The addresses on every chain that has a deployment, by chain id and then by name. */
export const addresses: Record<number, Record<string, \`0x\${string}\`>> = ${literal(book)}
`
}

/** `problem.ts`, which shows over the page why the last change is not deployed. */
export function problemSource(problem: string | undefined): string {
  const style =
    'position:fixed;z-index:2147483647;inset:16px 16px auto;max-height:60vh;overflow:auto;margin:0;' +
    'padding:16px 20px;border:2px solid #ff6b81;border-radius:12px;background:#2b1219;color:#ffe3e7;' +
    'font:13px/1.5 ui-monospace,monospace;white-space:pre-wrap;overflow-wrap:anywhere'
  const text = `Your change is not deployed. The last working contracts are still in use.\n\n${problem}`
  const show = `
  const box = document.createElement('pre')
  box.id = 'shieldkit-problem'
  box.setAttribute('role', 'alert')
  box.style.cssText = ${literal(style)}
  box.textContent = ${literal(text)}
  document.body.append(box)`
  return `if (typeof document !== 'undefined') {
  document.getElementById('shieldkit-problem')?.remove()${problem === undefined ? '' : show}
}

export {}
`
}

/** The chain's data, over the definition of ours that has its protocol and formatters. */
function chainDeclaration(chain: Chain): string {
  const known = isTen(chain)
    ? { tenDevnet, tenTestnet, tenMainnet }
    : { devnet, seismicTestnet, seismicMainnet, localSeismicDevnet }
  const [base = Object.keys(known)[0]] =
    Object.entries(known).find(([, { id }]) => id === chain.id) ?? []
  const fields =
    'id name rpcUrls nativeCurrency blockExplorers blockTime contracts gasToken testnet'
  const data = Object.entries(chain).filter(([key]) => fields.split(' ').includes(key))
  return `import { ${base} } from ${own(isTen(chain) ? 'viem-shielded/ten' : 'viem-shielded')}

const settings = ${literal(Object.fromEntries(data))} as const

export const chain: Chain = { ...${base}, ...settings }`
}

/** `chain.ts`. It never imports the config, whose seeds and URLs must stay out of the app. */
export function chainSource(network: string, chain: Chain): string {
  const hasSeveral = chain.rpcUrls.default.http.length > 1
  const remote = hasSeveral
    ? 'fallback(chain.rpcUrls.default.http.map((url) => http(url)))'
    : 'http(chain.rpcUrls.default.http[0])'
  const inBrowser = `custom({
  async request(request: unknown) {
    const { opening } = await import('./browser')
    return (await opening).request(request as never)
  },
})`
  const imported = network === 'browser' ? 'custom' : hasSeveral ? 'fallback, http' : 'http'
  return `import { type Chain, ${imported}, type Transport } from 'viem'
${chainDeclaration(chain)}

/** The name of the network that the app is built for. */
export const network: string = ${literal(network)}

export const transport: Transport = ${network === 'browser' ? inBrowser : remote}
`
}

/** `browser.ts`, which starts the chain in the visitor's browser. */
export function browserSource(configPath: string, options: object): string {
  return `import { startAppChain } from ${own('cli/runtime')}
import config from ${literal(configPath)}
import { chain } from './chain'
import * as artifacts from './index'

const options = ${literal(options)} as const

export const opening = startAppChain({ ...options, chain, config, artifacts })
`
}

export function testingSource(configPath: string): string {
  return `import { deployToTestChain, type TestChain } from ${own('cli/runtime')}
import config from ${literal(configPath)}
import * as contracts from './contracts'
import * as artifacts from './index'

/**
 * The \`setup\` of a test's or a story's chain. It runs the config's \`deploy\` function there, and
 * gives the contracts of \`./contracts\` their new addresses.
 */
export function deployContracts(chain: TestChain): Promise<void> {
  return deployToTestChain(chain, { config, artifacts, contracts })
}
`
}

/** `register.d.ts`, which types the `deploy` function. */
export function registerSource(): string {
  return `import type {} from ${own('cli')}
import type * as artifacts from './index.js'

declare module ${own('cli')} {
  interface Register {
    artifacts: typeof artifacts
  }
}
`
}
