import {
  devnet,
  localSeismicDevnet,
  seismicMainnet,
  seismicTestnet,
} from '@shieldkit/viem-shielded'
import { tenDevnet, tenMainnet, tenTestnet } from '@shieldkit/viem-shielded/ten'
import type { Chain } from 'viem'
import { getWebStorageName } from '../config/webStorage.js'
import { isTen } from '../runtime/connect.js'
import { isObject, toRecord } from '../utils/isObject.js'
import { warn } from '../utils/log.js'
import { literal, own } from './sources.js'

// The text of the generated chains. They never import the config, whose seeds and URLs must stay
// out of the app.

export type AppChain = {
  name: string
  chain: Chain
  /** The `shieldedNetwork` that the config gave it. */
  network: unknown
  /** The module whose default export takes that network's place. */
  networkImport: string | undefined
}

/** Collects a module's imports while its code is written. */
class Imports {
  readonly #names = new Map<string, Set<string>>()

  /** `from` is source code. */
  add(name: string, from: string): string {
    this.#names.set(from, (this.#names.get(from) ?? new Set<string>()).add(name))
    return name
  }

  toString(): string {
    return [...this.#names]
      .map(([from, names]) => `import { ${[...names].join(', ')} } from ${from}`)
      .join('\n')
  }
}

const getEntry = (chain: Chain) => own(isTen(chain) ? 'viem-shielded/ten' : 'viem-shielded')

/** The options of `seismicNetwork` or `tenNetwork` as code, unless one is code itself. */
function optionsSource(options: unknown): string[] | undefined {
  if (!isObject(options)) return undefined
  const fields: string[] = []
  for (const [key, value] of Object.entries(options)) {
    const storage = getWebStorageName(value)
    if (storage) fields.push(`${literal(key)}: globalThis.${storage}`)
    else if (['string', 'number', 'boolean'].includes(typeof value))
      fields.push(`${literal(key)}: ${literal(value)}`)
    // A storage that is undefined here was probably chosen by a check for a browser.
    else if (value !== undefined || key === 'storage') return undefined
  }
  return fields
}

/** The chain's network as code, if it is not the default one. */
function networkSource(app: AppChain, variable: string, imports: Imports): string | undefined {
  const { name, chain, network, networkImport } = app
  if (networkImport) {
    imports.add(`default as ${variable}Network`, literal(networkImport))
    return `${variable}Network`
  }
  if (network === undefined) return undefined
  const fields = optionsSource(toRecord(network).options)
  if (!fields)
    warn(
      `The shieldedNetwork of ${name} has code or a storage that can't be copied into generated code, so the app gets the default network. ` +
        `Make it the default export of a file, and set networks.${name}.shieldedNetworkFile to that file's path.`,
    )
  if (!fields?.length) return undefined
  const create = imports.add(isTen(chain) ? 'tenNetwork' : 'seismicNetwork', getEntry(chain))
  return `${create}({ ${fields.join(', ')} })`
}

/** `shieldkit serve` gives a chain only a path, so that the app works at any address. */
const originSource = `((host: { location?: { origin: string }; process?: { env: Record<string, string | undefined> } }) =>
  host.location?.origin ?? host.process?.env.SHIELDKIT_ORIGIN ?? 'http://localhost')(globalThis)`

/** Declares a chain: its data, over the definition of ours that has its protocol and formatters. */
function declareChain(app: AppChain, variable: string, imports: Imports): string {
  const { chain } = app
  const known = isTen(chain)
    ? { tenDevnet, tenTestnet, tenMainnet }
    : { devnet, seismicTestnet, seismicMainnet, localSeismicDevnet }
  const [base = isTen(chain) ? 'tenDevnet' : 'devnet'] =
    Object.entries(known).find(([, { id }]) => id === chain.id) ?? []
  const fields =
    'id name rpcUrls nativeCurrency blockExplorers blockTime contracts gasToken testnet'
  const data = Object.entries(chain).filter(([key]) => fields.split(' ').includes(key))
  const network = networkSource(app, variable, imports)
  const settings = variable === 'chain' ? 'settings' : `${variable}Settings`
  const parts = [imports.add(base, getEntry(chain)), settings]
  if (network) parts.push(`{ shieldedNetwork: ${network} }`)
  const [url] = chain.rpcUrls.default.http
  if (url?.startsWith('/'))
    parts.push(`{ rpcUrls: { default: { http: [${originSource} + ${literal(url)}] } } }`)
  return `const ${settings} = ${literal(Object.fromEntries(data))} as const

${variable === 'chain' ? 'export ' : ''}const ${variable}: Chain = { ...${parts.join(', ...')} }`
}

function transportSource({ chain }: AppChain, variable: string, imports: Imports): string {
  const http = imports.add('http', "'viem'")
  const urls = `${variable}.rpcUrls.default.http`
  if (chain.rpcUrls.default.http.length <= 1) return `${http}(${urls}[0])`
  return `${imports.add('fallback', "'viem'")}(${urls}.map((url) => ${http}(url)))`
}

function createImports(): Imports {
  const imports = new Imports()
  for (const name of ['type Chain', 'type Transport']) imports.add(name, "'viem'")
  return imports
}

/** `chain.ts`, with the chain that the app is built for. */
export function chainSource(network: string, app: AppChain): string {
  const imports = createImports()
  const declaration = declareChain(app, 'chain', imports)
  const transport =
    network === 'browser'
      ? `${imports.add('custom', "'viem'")}({
  async request(request: unknown) {
    const { opening } = await import('./browser')
    return (await opening).request(request as never)
  },
})`
      : transportSource(app, 'chain', imports)
  return `${imports}

${declaration}

/** The name of the network that the app is built for. */
export const network: string = ${literal(network)}

export const transport: Transport = ${transport}
`
}

/** `chains.ts`. It is a module apart, so that an app on one chain ships no other chain's URL. */
export function chainsSource(others: readonly AppChain[]): string {
  const imports = createImports()
  for (const name of ['chain', 'transport']) imports.add(name, "'./chain'")
  const chains = others.map((app, index) => {
    const variable = `chain${index + 2}`
    return {
      variable,
      declaration: `${declareChain(app, variable, imports)}\n\n`,
      transport: `\n  [${variable}.id]: ${transportSource(app, variable, imports)},`,
    }
  })
  return `${imports}

${chains.map(({ declaration }) => declaration).join('')}/** The chain that the app is built for, and then every other that has a deployment. */
export const chains: readonly [Chain, ...Chain[]] = [${['chain', ...chains.map(({ variable }) => variable)].join(', ')}]

export const transports: Record<number, Transport> = {
  [chain.id]: transport,${chains.map(({ transport }) => transport).join('')}
}
`
}
