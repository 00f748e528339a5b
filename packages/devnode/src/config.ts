import type { Hex } from 'viem'
import type { DevAccount } from './accounts.js'

/** A node's settings, checked and with their defaults. `DevnodeOptions` documents each. */
export type Config = {
  network: string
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
