import { secp256k1 } from '@noble/curves/secp256k1'
import { type Hex, isHex, parseEther } from 'viem'
import { defaultDerivationPath, defaultMnemonic, deriveAccounts } from './accounts.js'
import type { Config, ProfileName, TransactionOrder } from './config.js'
import { defaultLog } from './defaultLog.js'
import { DevnodeError } from './errors.js'
import { type NetworkName, networkDefaults } from './networks/defaults.js'
import { limits, publicLimits } from './policy/limits.js'

/** The settings of a dev node. Each has a flag of `shieldkit-devnode`. */
export type DevnodeOptions = {
  /** Whose rules the chain follows. @default 'seismic' */
  network?: NetworkName | undefined
  /**
   * Follows a real network's rules, so that an app can rehearse: `testnet`, or on Seismic `next` or `sanvil`.
   * Other options override the profile's defaults.
   */
  profile?: ProfileName | undefined
  /** @default 31337 on Seismic, 5443 on TEN */
  chainId?: number | undefined
  /** The secp256k1 key that requests are encrypted to. The default one is public. */
  networkKey?: Hex | undefined
  /** Seconds between blocks. With 0, each transaction is mined at once. @default 0, or the profile's */
  blockTime?: number | undefined
  /** Mines only when asked to. */
  noMining?: boolean | undefined
  /** How many funded accounts to make. @default 10 */
  accounts?: number | undefined
  /** The balance of each, in wei. @default 10,000 ether */
  balance?: bigint | undefined
  mnemonic?: string | undefined
  /** @default "m/44'/60'/0'/0/" */
  derivationPath?: string | undefined
  /** The block gas limit. @default 30,000,000 */
  gasLimit?: bigint | undefined
  /** The base fee of the first block, in wei. @default 1 gwei */
  baseFee?: bigint | undefined
  /** What `eth_gasPrice` suggests, in wei, if that covers the base fee. @default the base fee and 1 gwei */
  gasPrice?: bigint | undefined
  /** Mines waiting transactions by their `fees`, or in order of arrival with `fifo`. @default 'fees' */
  order?: TransactionOrder | undefined
  /** The time of the genesis block, in seconds. @default now */
  timestamp?: number | undefined
  /** Makes contracts' random numbers the same in each run, for a test or a story. A public node refuses it. */
  rngSeed?: number | undefined
  /** The most bytes of code that a contract may have. @default 24,576 */
  codeSizeLimit?: number | undefined
  /** The size in bytes at which the chain refuses writes. @default 1 GiB, or 256 MiB if public */
  maxChainSize?: number | undefined
  /** Lets `eth_sendTransaction` send from any address. */
  autoImpersonate?: boolean | undefined
  /** For a shared node: no accounts and no cheat methods, but a faucet. Needs `networkKey`. */
  public?: boolean | undefined
  /**
   * Logs the reason and the tree of calls of each failed transaction or estimate, private values
   * included. It can't be used with `public` or `profile`.
   */
  verbose?: boolean | undefined
  /**
   * Gets a line for each transaction, warning and `console.log` of a contract. Only `console.log`
   * and `verbose` can show anything private. Without it, those two and warnings go to the console.
   */
  log?: ((line: string) => void) | undefined
}

/** A {@link Config} whose network is one of those in `networks/index.ts`. */
export type ResolvedOptions = Config & { network: NetworkName }

/** The key of Seismic's published test vectors. It hides nothing. */
export const defaultNetworkKey: Hex =
  '0x311d54d3bf8359c70827122a44a7b4458733adce3c51c6b59d9acfce85e07505'

type Rule = [accepts: (value: never) => boolean | Promise<boolean>, expected: string]

const integer = (min: number, max: number): Rule => [
  (value: number) => Number.isInteger(value) && value >= min && value <= max,
  `a whole number from ${min} to ${max}`,
]
const amount = (min: bigint, bits: bigint): Rule => [
  (value: unknown) => typeof value === 'bigint' && value >= min && value >> bits === 0n,
  `a bigint from ${min} to 2^${bits} - 1`,
]
const flag: Rule = [(value: unknown) => typeof value === 'boolean', 'true or false']

const rules: Record<keyof DevnodeOptions, Rule> = {
  network: [
    (name: string) => Object.hasOwn(networkDefaults, name),
    Object.keys(networkDefaults).join(' or '),
  ],
  profile: [(value: unknown) => typeof value === 'string', 'the name of a profile'],
  chainId: integer(1, Number.MAX_SAFE_INTEGER),
  networkKey: [
    (key: unknown) => isHex(key) && secp256k1.utils.isValidPrivateKey(key.slice(2)),
    'a secp256k1 private key as 32 bytes of 0x hex',
  ],
  blockTime: [
    (seconds: number) =>
      seconds === 0 || (Number.isFinite(seconds) && seconds >= 0.001 && seconds <= 86_400),
    'seconds, from 0.001 to 86400, or 0 to mine each transaction at once',
  ],
  noMining: flag,
  accounts: integer(0, 1000),
  balance: amount(0n, 240n),
  mnemonic: [
    async (words: string) => (await import('./mnemonic.js')).isMnemonic(words),
    '12 to 24 English BIP-39 words with a valid checksum, and one space between them',
  ],
  derivationPath: [
    (path: string) => /^m(\/\d{1,9}'?)*\/?$/.test(path),
    `a path such as ${defaultDerivationPath}`,
  ],
  gasLimit: amount(21_000n, 53n),
  baseFee: amount(0n, 64n),
  gasPrice: amount(0n, 64n),
  order: [(name: string) => name === 'fees' || name === 'fifo', 'fees or fifo'],
  timestamp: integer(0, 2 ** 42),
  rngSeed: integer(0, Number.MAX_SAFE_INTEGER),
  codeSizeLimit: integer(1, 2 ** 31),
  maxChainSize: integer(1, Number.MAX_SAFE_INTEGER),
  autoImpersonate: flag,
  public: flag,
  verbose: flag,
  log: [(value: unknown) => typeof value === 'function', 'a function'],
}

async function checkOptions(options: DevnodeOptions): Promise<void> {
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(rules, name))
      throw new DevnodeError(`Unknown option ${name}. Use ${Object.keys(rules).join(', ')}.`)
    const [accepts, expected] = rules[name as keyof DevnodeOptions]
    if (value !== undefined && !(await accepts(value as never)))
      throw new DevnodeError(`Invalid ${name}: expected ${expected}.`)
  }
  if (options.noMining && options.blockTime)
    throw new DevnodeError('A block time and no mining exclude each other. Leave one out.')
  if (options.verbose && (options.public || options.profile))
    throw new DevnodeError(
      'A tree of calls shows secrets, so a public node or one with a profile has none. Leave out verbose.',
    )
  if (options.public) checkPublic(options)
}

function checkPublic(options: DevnodeOptions): void {
  if ((options.networkKey ?? defaultNetworkKey).toLowerCase() === defaultNetworkKey)
    throw new DevnodeError(
      'A public node needs a network key of its own, as everyone knows the default one. ' +
        'Make one with: echo 0x$(openssl rand -hex 32)',
    )
  if (options.rngSeed !== undefined)
    throw new DevnodeError(
      'With a seed, anyone could work out the random numbers. Leave out rngSeed.',
    )
  for (const name of ['accounts', 'mnemonic', 'autoImpersonate', 'noMining'] as const)
    if (options[name])
      throw new DevnodeError(`A public node holds no accounts and mines alone. Leave out ${name}.`)
}

function getProfileDefaults(network: NetworkName, profile: ProfileName | undefined) {
  const { profiles } = networkDefaults[network]
  if (profile === undefined || Object.hasOwn(profiles, profile)) return profile && profiles[profile]
  const names = Object.keys(profiles).join(' or ')
  throw new DevnodeError(`Invalid profile: expected ${names} on the network ${network}.`)
}

export async function resolveOptions(options: DevnodeOptions): Promise<ResolvedOptions> {
  await checkOptions(options)
  const network = options.network ?? 'seismic'
  const defaults = getProfileDefaults(network, options.profile)
  const path = (options.derivationPath ?? defaultDerivationPath).replace(/\/?$/, '/')
  const count = options.public ? 0 : (options.accounts ?? 10)
  return {
    network,
    profile: options.profile,
    chainId: options.chainId ?? networkDefaults[network].chainId,
    networkKey: options.networkKey ?? defaultNetworkKey,
    blockTime: options.noMining ? 0 : (options.blockTime ?? defaults?.blockTime ?? 0),
    noMining: options.noMining ?? false,
    accounts: await deriveAccounts(options.mnemonic ?? defaultMnemonic, path, count),
    balance: options.balance ?? parseEther('10000'),
    gasLimit: options.gasLimit ?? 30_000_000n,
    baseFee: options.baseFee ?? 1_000_000_000n,
    gasPrice: options.gasPrice,
    order: options.order ?? 'fees',
    timestamp: options.timestamp,
    rngSeed: options.rngSeed,
    codeSizeLimit: options.codeSizeLimit ?? 24_576,
    maxChainSize: options.maxChainSize ?? (options.public ? publicLimits : limits).chainBytes,
    autoImpersonate: options.autoImpersonate ?? false,
    public: options.public ?? false,
    verbose: options.verbose ?? false,
    log: options.log ?? defaultLog,
  }
}
