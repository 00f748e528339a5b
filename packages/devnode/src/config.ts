import type { Hex } from 'viem'
import type { DevAccount } from './accounts.js'

/** A real network's rules to rehearse: today's testnet, its next release, or Seismic's own dev node. */
export type ProfileName = 'testnet' | 'next' | 'sanvil'

/** Which waiting transaction is mined first: the one that pays most, or the oldest. */
export type TransactionOrder = 'fees' | 'fifo'

/** A node's settings, checked and with their defaults. `DevnodeOptions` documents each. */
export type Config = {
  network: string
  profile: ProfileName | undefined
  chainId: number
  networkKey: Hex
  /** In seconds. 0 means that there is no interval mining. */
  blockTime: number
  noMining: boolean
  accounts: readonly DevAccount[]
  balance: bigint
  gasLimit: bigint
  baseFee: bigint
  gasPrice: bigint | undefined
  order: TransactionOrder
  timestamp: number | undefined
  rngSeed: number | undefined
  codeSizeLimit: number
  maxChainSize: number
  autoImpersonate: boolean
  public: boolean
  /** Whether it runs in a Web Worker. No option sets this. */
  isInBrowser?: boolean
  verbose: boolean
  log: (line: string) => void
}

/**
 * Whether the node may help its developer with private values. A public node has other people's
 * secrets, and one with a profile must tell no more than the real network does.
 */
export function mayShowSecrets(config: Pick<Config, 'public' | 'profile'>): boolean {
  return !config.public && config.profile === undefined
}
