import type { Address, Chain } from 'viem'
import type { Contracts } from '../config/types.js'
import { importPrefix } from '../utils/ownPackage.js'

// The text of the generated modules. Whatever a user wrote goes in through `literal`.

/** A chain, and what the `deploy` function returned on it. */
export type Deployment = { name: string; chain: Chain; contracts: Contracts }

/** A value as source code. `<` is escaped, so that the code is safe inside a `<script>` too. */
export function literal(value: unknown): string {
  const bigints = (_: string, each: unknown) => (typeof each === 'bigint' ? Number(each) : each)
  return JSON.stringify(value, bigints, 2).replace(
    /[<\u2028\u2029]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
}

export const own = (entry: string) => `'${importPrefix}${entry}'`

export function toAddresses(contracts: Contracts): Record<string, Address> {
  return Object.fromEntries(Object.entries(contracts).map(([name, { address }]) => [name, address]))
}

const indent = (source: string) => source.replaceAll('\n', '\n  ')

/** `abi` is source code. */
function contractLiteral(chain: Chain, { address, blockCreated }: Contracts[string], abi: string) {
  return `{
  address: ${literal(address)} as \`0x\${string}\`,
  chainId: ${chain.id},
  blockCreated: ${blockCreated ?? 0},
  abi: ${indent(abi)},
}`
}

/** Where two chains have a contract of one name, the first chain's is exported. */
function listExports(deployments: readonly Deployment[]) {
  const exports = new Map<string, { chain: Chain; contract: Contracts[string] }>()
  for (const { chain, contracts } of deployments)
    for (const [name, contract] of Object.entries(contracts))
      if (!exports.has(name)) exports.set(name, { chain, contract })
  return exports
}

/** `contracts.ts`. `all` has one deployment for each chain. */
export function contractsSource(
  current: readonly Deployment[],
  all: readonly Deployment[],
): string {
  const exports = [...listExports(current)].map(
    ([name, { chain, contract }]) =>
      `export const ${name} = ${contractLiteral(chain, contract, `${literal(contract.abi)} as const`)}\n`,
  )
  const book = Object.fromEntries(
    all.map(({ chain, contracts }) => [chain.id, toAddresses(contracts)]),
  )
  return `import './problem'

${exports.join('\n')}
/** The addresses on every chain that has a deployment, by chain id and then by name. */
export const addresses: Record<number, Record<string, \`0x\${string}\`>> = ${literal(book)}
`
}

/**
 * `deployments.ts`. It lists what `contracts.ts` does not export. A chain that has other code, such
 * as an older version, gets its own ABI, since its selectors may differ.
 */
export function deploymentsSource(
  current: readonly Deployment[],
  all: readonly Deployment[],
): string {
  const exports = listExports(current)
  const others = all.flatMap(({ chain, contracts }) =>
    Object.entries(contracts).flatMap(([name, contract]) => {
      const main = exports.get(name)
      if (main?.contract === contract) return []
      const isSame = main && JSON.stringify(main.contract.abi) === JSON.stringify(contract.abi)
      const abi = isSame ? `contracts.${name}.abi` : `${literal(contract.abi)} as const`
      return [{ name, source: contractLiteral(chain, contract, abi) }]
    }),
  )
  const names = [...new Set([...exports.keys(), ...others.map(({ name }) => name)])]
  const entries = names.map((name) => {
    const sources = others.filter((other) => other.name === name).map(({ source }) => source)
    const list = exports.has(name) ? [`contracts.${name}`, ...sources] : sources
    return `\n  ${name}: [${indent(list.join(', '))}],`
  })
  return `${exports.size > 0 ? "import * as contracts from './contracts'\n\n" : ''}const deployments = {${entries.join('')}
} as const

export type ContractName = keyof typeof deployments

export type Deployment<name extends ContractName> = {
  /** It is undefined on a chain that lacks the contract, and hooks then wait. */
  address: \`0x\${string}\` | undefined
  chainId: number | undefined
  blockCreated: number
  abi: (typeof deployments)[name][0]['abi']
}

/** A contract on one chain, such as that of \`useChainId()\`, ready to be spread into a hook. */
export function getDeployment<name extends ContractName>(
  name: name,
  chainId: number | undefined,
): Deployment<name> {
  const all: readonly { chainId: number; abi: unknown }[] = deployments[name]
  const found = all.find((each) => each.chainId === chainId)
  return (found ?? { address: undefined, chainId, blockCreated: 0, abi: all[0]?.abi }) as never
}
`
}

/** `errors.ts`. */
export function errorsSource(errors: readonly unknown[]): string {
  return `/** The custom errors of all the project's contracts. */
export const errorsAbi = ${literal(errors)} as const
`
}

/** What a page shows: why the last change is not deployed, or what a change has done. */
export type Notice = { text: string; isProblem: boolean }

/** `problem.ts`, which shows a notice at the foot of the page until it is closed. */
export function problemSource(notice: Notice | undefined): string {
  const colors = notice?.isProblem
    ? 'border:2px solid #ff6b81;background:#2b1219;color:#ffe3e7;'
    : 'border:2px solid #8ab4ff;background:#141c2b;color:#e3edff;'
  const boxStyle =
    'position:fixed;z-index:2147483647;inset:auto 16px 16px;display:flex;align-items:flex-start;gap:16px;' +
    `padding:16px 20px;border-radius:12px;${colors}font:13px/1.5 ui-monospace,monospace`
  const textStyle =
    'flex:1;max-height:40vh;overflow:auto;margin:0;font:inherit;white-space:pre-wrap;overflow-wrap:anywhere'
  const buttonStyle = 'all:revert;font:inherit;cursor:pointer'
  // A problem lasts, so a reload shows it again. News that was closed stays closed.
  const isNews = notice && !notice.isProblem
  const show = `
  const message = ${literal(notice?.text ?? '')}
  const box = document.createElement('div')
  box.id = 'shieldkit-problem'
  box.setAttribute('role', '${isNews ? 'status' : 'alert'}')
  box.style.cssText = ${literal(boxStyle)}
  const text = box.appendChild(document.createElement('pre'))
  text.style.cssText = ${literal(textStyle)}
  text.textContent = message
  const close = box.appendChild(document.createElement('button'))
  close.style.cssText = ${literal(buttonStyle)}
  close.textContent = 'Close'
  close.onclick = () => {
    box.remove()${isNews ? "\n    sessionStorage.setItem('shieldkit.v1.closedNotice', message)" : ''}
  }
  ${isNews ? "if (sessionStorage.getItem('shieldkit.v1.closedNotice') !== message) " : ''}document.body.append(box)`
  return `if (typeof document !== 'undefined') {
  document.getElementById('shieldkit-problem')?.remove()${notice ? show : ''}
}

export {}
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
 * The \`setup\` of a test's or a story's chain. It runs the config's \`deploy\` function there, so that
 * the contracts of \`./contracts\` are on that chain.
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
