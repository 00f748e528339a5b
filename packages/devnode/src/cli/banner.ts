import { formatEther } from 'viem'
import type { Config } from '../config.js'
import { defaultNetworkKey } from '../options.js'

function describeMining({ noMining, blockTime }: Config): string {
  if (noMining) return 'on request'
  return blockTime ? `every ${blockTime} s` : 'each transaction at once'
}

function describeAccounts({ accounts, balance, public: isPublic }: Config): string[] {
  if (isPublic)
    return ['Public: no accounts and no cheat methods. The faucet is shieldkit_requestFunds.']
  return [
    `Accounts (${formatEther(balance)} ETH each)`,
    ...accounts.map(({ address }, index) => `(${index}) ${address}`),
    '',
    'Private keys (never use them on a real network)',
    ...accounts.map(({ privateKey }, index) => `(${index}) ${privateKey}`),
  ]
}

/** What the command prints as it starts. It never shows the network key. */
export function formatBanner(config: Config, statePath: string | undefined): string {
  const isDefaultKey = config.networkKey.toLowerCase() === defaultNetworkKey
  return [
    `Shieldkit dev node: ${config.network}, chain ${config.chainId}`,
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
