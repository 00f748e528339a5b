import { existsSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { CliError } from '../runtime/errors.js'
import { isObject, toRecord } from '../utils/isObject.js'
import type { Config, DeployFunction, DevNetwork, RemoteNetwork } from './types.js'

export type NamedDevNetwork = DevNetwork & { name: string; port: number }

/** A config that has been checked, with its defaults and absolute paths. */
export type Project = {
  root: string
  /** The config file, and then the project's own files that it imports. */
  configFiles: readonly [string, ...string[]]
  /** What to compile, from `root`. */
  contracts: readonly string[] | 'foundry.toml'
  out: string
  optimizer: Config['optimizer']
  /** The first is the one that the app connects to. */
  devNetworks: readonly [NamedDevNetwork, ...NamedDevNetwork[]]
  remoteNetworks: ReadonlyMap<string, RemoteNetwork>
  deploy: DeployFunction
}

const isPath = (value: unknown) => typeof value === 'string' && value !== ''

const fields: Record<keyof Config, [accepts: (value: unknown) => boolean, expected: string]> = {
  contracts: [(value) => [value].flat().every(isPath), 'a path, or a list of paths'],
  out: [isPath, 'a path'],
  optimizer: [
    (value) => typeof value === 'boolean' || Number.isSafeInteger(toRecord(value).runs),
    'true, false or { runs }',
  ],
  networks: [isObject, 'an object of networks by name'],
  deploy: [(value) => typeof value === 'function', 'a function'],
}

const invalid = (problem: string) => new CliError(`In the Shieldkit config, ${problem}`)

function checkFields(config: unknown): asserts config is Config {
  if (!isObject(config) || config.deploy === undefined)
    throw invalid('there is no deploy function. Write: export default defineConfig({ deploy })')
  for (const [name, value] of Object.entries(config)) {
    if (!Object.hasOwn(fields, name))
      throw invalid(`"${name}" is no setting. Use ${Object.keys(fields).join(', ')}.`)
    const [accepts, expected] = fields[name as keyof Config]
    if (value !== undefined && !accepts(value)) throw invalid(`${name} must be ${expected}.`)
  }
}

function checkNetwork(root: string, name: string, network: unknown): void {
  // The name becomes that of a file in deployments/.
  if (!/^[\w-]+$/.test(name) || name === 'browser')
    throw invalid(
      `a network can't be named ${JSON.stringify(name)}. Use letters, digits, - and _, and not "browser".`,
    )
  const { chain, devnode, shieldedNetworkFile: file } = toRecord(network)
  const { id, rpcUrls } = toRecord(chain)
  if (!isObject(devnode) && !(Number.isSafeInteger(id) && toRecord(toRecord(rpcUrls).default).http))
    throw invalid(`networks.${name} needs a chain, as in { chain: seismicTestnet }, or a devnode.`)
  const known = devnode ? ['devnode', 'port'] : ['chain', 'rpcUrl', 'shieldedNetworkFile']
  const unknown = Object.keys(toRecord(network)).find((key) => !known.includes(key))
  if (unknown) throw invalid(`networks.${name} takes ${known.join(', ')}, not "${unknown}".`)
  if (file !== undefined && !(isPath(file) && existsSync(resolve(root, String(file)))))
    throw invalid(`networks.${name}.shieldedNetworkFile must be the path of a file that exists.`)
}

function findContracts(root: string, given: Config['contracts']): Project['contracts'] {
  const has = (name: string) => existsSync(join(root, name))
  const paths = [given ?? (has('foundry.toml') && !has('contracts') ? 'foundry.toml' : 'contracts')]
  return /^(\.\/)?foundry\.toml$/.test(String(paths)) ? 'foundry.toml' : paths.flat()
}

export function resolveConfig(
  config: unknown,
  { root, configFiles }: Pick<Project, 'root' | 'configFiles'>,
): Project {
  checkFields(config)
  const devNetworks: NamedDevNetwork[] = []
  const remoteNetworks = new Map<string, RemoteNetwork>()
  for (const [name, network] of Object.entries(config.networks ?? {})) {
    checkNetwork(root, name, network)
    if (!('devnode' in network)) remoteNetworks.set(name, network)
    else devNetworks.push({ ...network, name, port: network.port ?? 8545 + devNetworks.length })
  }
  const [first = { name: 'dev', devnode: {}, port: 8545 }, ...others] = devNetworks
  if (remoteNetworks.has(first.name))
    throw invalid('"dev" is the name of the dev node. Give your network another.')
  return {
    root,
    configFiles,
    contracts: findContracts(root, config.contracts),
    out: resolve(root, config.out ?? 'generated'),
    optimizer: config.optimizer,
    devNetworks: [first, ...others],
    remoteNetworks,
    deploy: config.deploy,
  }
}
