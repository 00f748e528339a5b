import { networks } from '../networks/index.js'

type Flag = { short?: string; value?: string; help: string }

/** The command's flags, with anvil's names. One without a `value` is a switch. */
export const flags = {
  port: { short: 'p', value: 'NUM', help: 'Port for HTTP and WebSocket; 0 picks one (8545)' },
  host: { value: 'IP', help: 'Address to listen on (127.0.0.1)' },
  network: { short: 'n', value: 'NAME', help: `${Object.keys(networks).join(' or ')} (seismic)` },
  profile: {
    value: 'NAME',
    help: "Follow a real network's rules: testnet, or next or sanvil on seismic",
  },
  'chain-id': { value: 'NUM', help: 'Chain id (31337 for seismic, 5443 for ten)' },
  'network-key': { value: 'HEX', help: 'Private key of the network; or set SHIELDKIT_NETWORK_KEY' },
  'block-time': {
    short: 'b',
    value: 'SECONDS',
    help: 'Mine at this interval, such as 0.6; 0 mines at once',
  },
  'no-mining': { help: 'Mine only when asked to' },
  state: { value: 'PATH', help: 'Keep the chain in this file, encrypted with the network key' },
  'load-state': {
    value: 'PATH',
    help: 'Start from this state file or dump, and leave it as it is',
  },
  'dump-state': { value: 'PATH', help: 'Write the chain to this file at exit' },
  order: { value: 'NAME', help: 'Mine waiting transactions by fees, or fifo (fees)' },
  hardfork: { value: 'NAME', help: 'Only prague' },
  accounts: { short: 'a', value: 'NUM', help: 'Number of funded accounts (10)' },
  balance: { value: 'ETHER', help: 'Balance of each (10000)' },
  mnemonic: { short: 'm', value: 'WORDS', help: 'BIP-39 phrase of the accounts' },
  'derivation-path': { value: 'PATH', help: "Path of the accounts (m/44'/60'/0'/0/)" },
  'gas-limit': { value: 'NUM', help: 'Block gas limit (30000000)' },
  'disable-block-gas-limit': { help: 'Allow transactions and calls of any gas' },
  'gas-price': { value: 'WEI', help: 'Gas price to suggest (the base fee and 1 gwei)' },
  'block-base-fee-per-gas': { value: 'WEI', help: 'First base fee; also --base-fee (1000000000)' },
  timestamp: { value: 'SECONDS', help: 'Time of the genesis block (now)' },
  'rng-seed': { value: 'NUM', help: "Make contracts' random numbers the same in each run" },
  'code-size-limit': { value: 'BYTES', help: 'Largest contract (24576)' },
  'disable-code-size-limit': { help: 'Allow contracts of any size' },
  'max-chain-size': { value: 'MIB', help: 'Refuse writes at this size (1024, or 256 if public)' },
  'auto-impersonate': { help: 'Let eth_sendTransaction send from any address' },
  public: { help: 'For a shared demo: no accounts or cheat methods, but a faucet' },
  'allow-origin': { value: 'ORIGINS', help: 'Pages that may use the node, with commas (*)' },
  'no-cors': { help: 'Let no page use the node' },
  'trust-proxy': { help: "Take each client's address from X-Forwarded-For" },
  'config-out': {
    value: 'PATH',
    help: "Write the accounts, their keys and the fees as anvil's JSON",
  },
  verbose: { short: 'v', help: "Print a failed transaction's calls, secrets included" },
  quiet: { short: 'q', help: 'Print only warnings and the line that says where it listens' },
  version: { short: 'V', help: 'Print the version' },
  help: { short: 'h', help: 'Print this text' },
} as const satisfies Record<string, Flag>

export type FlagName = keyof typeof flags

/** The other spellings that anvil accepts. */
export const aliases: Record<string, FlagName> = {
  'auto-unlock': 'auto-impersonate',
  'base-fee': 'block-base-fee-per-gas',
  'no-mine': 'no-mining',
  silent: 'quiet',
}

/** Flags of anvil's that have no meaning here, and why. */
export const unsupported: Record<string, string> = {
  'fork-url': 'the private state of another chain cannot be read',
  'steps-tracing': 'use --verbose for the calls of a failed transaction',
  'state-interval': '--state saves each change as it happens',
}

export const flagList: [string, Flag][] = Object.entries(flags)

export function formatHelp(): string {
  const lines = flagList.map(([name, { short, value = '', help }]) => {
    const usage = `${short ? `-${short},` : '   '} --${name} ${value}`
    return `  ${usage.padEnd(35)}${help}`
  })
  return [
    'An encrypted EVM chain for development.',
    '',
    'Usage: shieldkit-devnode [flags]',
    '',
    ...lines,
  ].join('\n')
}
