import type { Revision } from '@shieldkit/viem-shielded/protocol'
import type { Hex } from 'viem'
import type { Config, ProfileName } from '../../config.js'
import type { TimestampUnit } from '../../rpc/format.js'

/** All in which the node's profiles differ. */
export type Profile = {
  /** The default interval between blocks, in seconds. */
  blockTime: number
  revisions: readonly Revision[]
  /** Whether dev accounts and the faucet have the gas token in place of native funds. */
  usesGasToken: boolean
  /** What `eth_getBalance` says of every account, unless it is asked for the native balance. */
  placeholderBalance?: Hex
  /** Whether a signed read with a gas price must be able to pay for its gas limit. */
  pricedReadsNeedFunds: boolean
  /** Whose bytes an estimate counts for calldata gas. A write always pays for its ciphertext. */
  estimatePrices: 'ciphertext' | 'plaintext'
  /** Whether a signed read must have its account's nonce at the block that it runs on. */
  checksReadNonce?: boolean
  /** Whether a write that does not decrypt is mined as failed. Otherwise it is refused. */
  minesUnreadable?: boolean
  timestampUnit: TimestampUnit
  /** The most blocks that one query of logs may span. */
  maxLogRange?: number
}

const noProfile: Profile = {
  blockTime: 0,
  revisions: [1, 3, 4],
  usesGasToken: false,
  pricedReadsNeedFunds: false,
  estimatePrices: 'ciphertext',
  timestampUnit: 'seconds',
}

const testnet: Profile = {
  blockTime: 0.25,
  revisions: [3],
  usesGasToken: true,
  pricedReadsNeedFunds: true,
  estimatePrices: 'plaintext',
  minesUnreadable: true,
  timestampUnit: 'milliseconds',
  maxLogRange: 100_000,
}

const next: Profile = {
  ...testnet,
  revisions: [4],
  timestampUnit: 'split',
  placeholderBalance: '0x9612084f0316e0ebd5182f398e5195a51b5ca47667d4c9b26c9b26c9b26c9b2',
}

const sanvil: Profile = { ...noProfile, revisions: [3], checksReadNonce: true }

export const profiles: Record<ProfileName, Profile> = { testnet, next, sanvil }

export function getProfile({ profile }: Config): Profile {
  return profile ? profiles[profile] : noProfile
}
