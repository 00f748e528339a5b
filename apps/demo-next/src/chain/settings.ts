import { type Address, isAddress } from 'viem'
import { type NetworkName, networkNames } from './networks'

/** Each game's contracts, by its slug and then by name. */
export type Addresses = Record<string, Record<string, Address>>

/** Where a network's games are, and who can play them. */
export type Deployment = {
  /**
   * - `dev`: the node of `npm start`, with Alice and Bob on its well-known keys.
   * - `hosted`: a `--public` node, with Alice and Bob on fresh keys that its faucet funds.
   * - `live`: any other network. Visitors bring their own wallet.
   */
  kind: 'dev' | 'hosted' | 'live'
  chainId: number
  /** A path, such as `/rpc/seismic`, is on the site's own origin. */
  rpcUrl: string
  addresses: Addresses
}

/** The contents of `settings.json`, which the page fetches, so that one build serves any chain. */
export type Settings = {
  version: 1
  /** A network that is left out runs in the visitor's browser. */
  networks: { [name in NetworkName]?: Deployment }
  /** Set by `npm start`, whose contracts can change while the page is open. */
  development?: object | undefined
}

/** Reads the text of a settings file, and refuses what this app did not write. */
export function parseSettings(text: string): Settings {
  let settings: Partial<Settings> | null
  try {
    settings = JSON.parse(text.replace(/^\uFEFF/, ''))
  } catch {
    throw malformed('is not JSON in UTF-8')
  }
  if (settings?.version !== 1) throw malformed('is not of version 1')
  const { networks } = settings
  if (!isObject(networks)) throw malformed('has no "networks"')
  for (const [name, deployment] of Object.entries(networks)) {
    if (!networkNames.some((known) => known === name))
      throw malformed(`names an unknown network, "${name}"`)
    const fields: Record<string, unknown> = { ...deployment }
    for (const [field, isValid] of Object.entries(fieldChecks)) {
      if (!isValid(fields[field])) throw malformed(`has no valid "${field}" for ${name}`)
    }
  }
  return { ...settings, version: 1, networks }
}

function malformed(fault: string): Error {
  return new Error(`settings.json ${fault}. Mend it, or delete it and run the deploy command.`)
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

function isMapOf(value: unknown, isValid: (entry: unknown) => boolean): boolean {
  return isObject(value) && Object.values(value).every(isValid)
}

const fieldChecks: Record<keyof Deployment, (value: unknown) => boolean> = {
  kind: (kind) => kind === 'dev' || kind === 'hosted' || kind === 'live',
  chainId: Number.isSafeInteger,
  rpcUrl: (url) => /^(https?:\/)?\/\S+$/.test(String(url)),
  addresses: (games) =>
    isMapOf(games, (game) => isMapOf(game, (address) => isAddress(String(address)))),
}
