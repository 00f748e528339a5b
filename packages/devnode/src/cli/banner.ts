import { formatEther } from 'viem'
import { type Config, mayShowSecrets } from '../config.js'
import { gasToken } from '../networks/seismic/gasToken.js'
import { getProfile } from '../networks/seismic/profiles.js'
import { defaultNetworkKey } from '../options.js'
import type { StateFiles } from '../server/startServer.js'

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

function describeState({ state, loadState, dumpState }: StateFiles): string {
  const start = loadState === undefined ? 'in memory' : `loaded from ${loadState}`
  return (
    state ?? `${start}, and ${dumpState === undefined ? 'lost' : `written to ${dumpState}`} at exit`
  )
}

function describeLog(config: Config): string {
  if (!mayShowSecrets(config)) return "only what is public, so no contract's console.log"
  const traces = config.verbose ? ' and the calls of failed transactions' : ''
  return `has contracts' console.log${traces}, which can show secrets`
}

/** What the command prints as it starts. It never shows the network key. */
export function formatBanner(config: Config, files: StateFiles): string {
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
    `State        ${describeState(files)}`,
    `Log          ${describeLog(config)}`,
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
