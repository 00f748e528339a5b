import type { Hex } from 'viem'
import type { DevAccount } from './accounts.js'

/** A real network's rules to rehearse: today's testnet, or its next release. */
export type ProfileName = 'testnet' | 'next'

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
  timestamp: number | undefined
  codeSizeLimit: number
  autoImpersonate: boolean
  public: boolean
  log: (line: string) => void
}
