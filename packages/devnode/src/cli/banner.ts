import { formatEther } from 'viem'
import type { Config } from '../config.js'
import { gasToken } from '../networks/seismic/gasToken.js'
import { getProfile } from '../networks/seismic/profiles.js'
import { defaultNetworkKey } from '../options.js'

function describeMining({ noMining, blockTime }: Config): string {
  if (noMining) return 'on request'
  return blockTime ? `every ${blockTime} s` : 'each transaction at once'
}

function describeBalance(config: Config): string {
  const amount = formatEther(config.balance)
  if (config.network !== 'seismic' || !getProfile(config).usesGasToken) return `${amount} ETH each`
  return `${amount} ${gasToken.symbol} each; only the last has native funds too`
}

function describeAccounts(config: Config): string[] {
  const { accounts, public: isPublic } = config
  if (isPublic)
    return ['Public: no accounts and no cheat methods. The faucet is shieldkit_requestFunds.']
  return [
    `Accounts (${describeBalance(config)})`,
    ...accounts.map(({ address }, index) => `(${index}) ${address}`),
    '',
    'Private keys (never use them on a real network)',
    ...accounts.map(({ privateKey }, index) => `(${index}) ${privateKey}`),
  ]
}

/** What the command prints as it starts. It never shows the network key. */
export function formatBanner(config: Config, statePath: string | undefined): string {
  const isDefaultKey = config.networkKey.toLowerCase() === defaultNetworkKey
  const profile = config.profile ? `, profile ${config.profile}` : ''
  return [
    `Shieldkit dev node: ${config.network}, chain ${config.chainId}${profile}`,
    'A simulation with no TEE: whoever runs it can read everything.',
    '',
    ...describeAccounts(config),
    '',
    `Network key  ${isDefaultKey ? 'the default, which is public: anyone can decrypt this chain' : 'your own'}`,
    `Mining       ${describeMining(config)}`,
    `State        ${statePath ?? 'in memory, and lost at exit'}`,
    '',
  ].join('\n')
}

/** A warning if a node that has cheat methods and unlocked accounts listens beyond loopback. */
export function warnIfExposed(config: Config, host: string): string | undefined {
  const isLoopback = /^(localhost|::1|127(\.\d+){3})$/.test(host)
  if (isLoopback || config.public) return undefined
  return (
    `Warning: ${host} is beyond loopback. Anyone who can reach this port can read private ` +
    'storage, spend from the accounts and rewrite the chain. Use --public for a shared node.'
  )
}
