import { min } from '@shieldkit/evm/internal'
import type { Header, Transaction } from './types.js'

/** The tip that the node suggests unless it was given a gas price: 1 gwei, as on anvil. */
export const defaultTip = 1_000_000_000n

/** The EIP-1559 base fee. Block 1 has the genesis block's fee, and a fee of zero stays zero. */
export function getNextBaseFee({
  number,
  baseFee,
  gasLimit,
  gasUsed,
}: Pick<Header, 'number' | 'baseFee' | 'gasLimit' | 'gasUsed'>): bigint {
  if (number === 0 || baseFee === 0n) return baseFee
  const target = gasLimit / 2n
  const change = (baseFee * (gasUsed - target)) / target / 8n
  return baseFee + (gasUsed > target && change === 0n ? 1n : change)
}

/** What a transaction pays for each unit of gas. */
export function getGasPrice(transaction: Transaction, baseFee: bigint): bigint {
  return min(baseFee + transaction.maxPriorityFeePerGas, transaction.maxFeePerGas)
}
