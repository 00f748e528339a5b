import { parseArgs } from 'node:util'
import { type Hex, parseEther } from 'viem'
import { DevnodeError } from '../errors.js'
import type { DevnodeOptions } from '../options.js'
import { maxGas, mebibyte } from '../policy/limits.js'
import type { ServeOptions } from '../server/options.js'
import type { StateFiles } from '../server/startServer.js'
import { aliases, type FlagName, flagList, unsupported } from './flags.js'

export type Command = {
  node: DevnodeOptions
  server: ServeOptions & { host: string }
  files: StateFiles
  configOut: string | undefined
  quiet: boolean
  help: boolean
  version: boolean
}

function resolveAlias(name: string): string {
  if (Object.hasOwn(unsupported, name))
    throw new DevnodeError(`Leave out --${name}: ${unsupported[name]}.`)
  return Object.hasOwn(aliases, name) ? (aliases[name] as string) : name
}

function tokenise(argv: readonly string[]): Partial<Record<FlagName, string | boolean>> {
  const args = argv.map((arg) => arg.replace(/(?<=^--)[\w-]+/, resolveAlias))
  const options = Object.fromEntries(
    flagList.map(([name, { short, value }]) => [
      name,
      { type: value ? ('string' as const) : ('boolean' as const), ...(short && { short }) },
    ]),
  )
  try {
    return parseArgs({ args, options }).values
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException
    // A stray argument is often a key or part of a mnemonic, so it is not repeated.
    const problem = code?.endsWith('POSITIONAL')
      ? 'An argument has no flag. Put quotes around a value with spaces'
      : message.split(/\.\s/)[0]
    throw new DevnodeError(`${problem}. Run shieldkit-devnode --help for the flags.`)
  }
}

const conflicts: [FlagName, FlagName][] = [
  ['state', 'load-state'],
  ['state', 'dump-state'],
  ['gas-limit', 'disable-block-gas-limit'],
  ['quiet', 'verbose'],
]

export function parseFlags(argv: readonly string[], environment: NodeJS.ProcessEnv): Command {
  const values = tokenise(argv)
  for (const [one, other] of conflicts)
    if (one in values && other in values)
      throw new DevnodeError(`--${one} and --${other} exclude each other. Leave one out.`)
  const isSet = (name: FlagName) => values[name] === true
  const text = (name: FlagName) => (values[name] as string | undefined)?.trim()

  function read<Value>(
    name: FlagName,
    pattern: RegExp,
    expected: string,
    convert: (text: string) => Value,
  ) {
    const given = text(name)
    if (given === undefined) return undefined
    if (!pattern.test(given)) throw new DevnodeError(`Invalid --${name}: expected ${expected}.`)
    return convert(given)
  }
  const integer = <Value>(name: FlagName, convert: (text: string) => Value) =>
    read(name, /^(\d+|0x[\da-f]+)$/i, 'a whole number', convert)
  const decimal = <Value>(name: FlagName, convert: (text: string) => Value) =>
    read(name, /^(\d+|\d*\.\d{1,18})$/, 'a number such as 2 or 0.6', convert)

  const path = (name: FlagName) => read(name, /./, 'a path', String)

  read('hardfork', /^prague$/i, 'prague, which the chain always follows', String)
  const port = integer('port', Number)
  if (port && port > 65_535) throw new DevnodeError('Invalid --port: expected 0 to 65535.')
  const key = text('network-key') ?? (environment.SHIELDKIT_NETWORK_KEY?.trim() || undefined)
  const origins = text('allow-origin')
    ?.split(',')
    .map((origin) => origin.trim().replace(/\/$/, ''))
  return {
    node: {
      network: text('network') as DevnodeOptions['network'],
      profile: text('profile') as DevnodeOptions['profile'],
      chainId: integer('chain-id', Number),
      networkKey: key?.replace(/^(0x)?/, '0x') as Hex | undefined,
      blockTime: decimal('block-time', Number),
      noMining: isSet('no-mining'),
      accounts: integer('accounts', Number),
      balance: decimal('balance', parseEther),
      mnemonic: text('mnemonic')?.replace(/\s+/g, ' '),
      derivationPath: text('derivation-path'),
      gasLimit: isSet('disable-block-gas-limit') ? maxGas : integer('gas-limit', BigInt),
      gasPrice: integer('gas-price', BigInt),
      order: text('order')?.toLowerCase() as DevnodeOptions['order'],
      baseFee: integer('block-base-fee-per-gas', BigInt),
      timestamp: integer('timestamp', Number),
      rngSeed: integer('rng-seed', Number),
      codeSizeLimit: isSet('disable-code-size-limit')
        ? 2 ** 31
        : integer('code-size-limit', Number),
      maxChainSize: integer('max-chain-size', (text) => Number(text) * mebibyte),
      autoImpersonate: isSet('auto-impersonate'),
      public: isSet('public'),
      verbose: isSet('verbose'),
    },
    server: {
      port,
      // An empty host would mean every interface.
      host: read('host', /^\S+$/, 'an IP address or a name', String) ?? '127.0.0.1',
      allowOrigins: isSet('no-cors') ? [] : origins,
      trustProxy: isSet('trust-proxy'),
    },
    files: { state: path('state'), loadState: path('load-state'), dumpState: path('dump-state') },
    configOut: path('config-out'),
    quiet: isSet('quiet'),
    help: isSet('help'),
    version: isSet('version'),
  }
}
