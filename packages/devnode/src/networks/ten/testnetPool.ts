import { type Hex, size } from 'viem'
import type { Ledger } from '../../chain/ledger.js'
import type { Transaction } from '../../chain/types.js'
import { refuse } from '../../errors.js'

/** go-ten's default, in wei. */
const minTip = 9_999_999n
/** go-ethereum's pool, which go-ten uses, wants both fees of a replacement this much higher. */
const priceBumpPercent = 10n

/**
 * The gas for publishing a transaction on L1. go-ten works it out from the L1's base fee, which a
 * dev node lacks, so these prices are ours.
 */
export function getPublishingGas(data: Hex): number {
  return 6000 + 16 * size(data)
}

/** go-ten's pool refuses a limit that is under 80% of what the transaction needs. */
export function checkGasLimit(gas: bigint, needed: bigint): void {
  const least = (needed * 80n) / 100n
  if (gas < least) refuse(`insufficient gas. Want at least: ${least} have: ${gas}`)
}

export const insufficientBalance = 'insufficient balance for transaction'

function outbids(next: Transaction, pooled: Transaction): boolean {
  return (['maxFeePerGas', 'maxPriorityFeePerGas'] as const).every(
    (fee) =>
      next[fee] > pooled[fee] && next[fee] >= (pooled[fee] * (100n + priceBumpPercent)) / 100n,
  )
}

/** Refuses what go-ten's pool refuses and a dev node's would take. */
export function checkTestnetPool(transaction: Transaction, ledger: Ledger): void {
  const { hash, type, from, nonce, gas, value, maxFeePerGas, maxPriorityFeePerGas } = transaction
  if (type > 2) refuse('transaction type not supported: TEN takes types 0, 1 and 2')
  if (maxPriorityFeePerGas < minTip)
    refuse(`transaction underpriced: gas tip cap ${maxPriorityFeePerGas}, minimum needed ${minTip}`)
  const publishing = getPublishingGas(transaction.input)
  if (gas < publishing)
    refuse(`insufficient gas to publish the transaction to the l1: it needs ${publishing}`)
  const account = ledger.state().getAccount(from)
  // A transaction with a used nonce is refused for that, whatever the balance.
  if (nonce >= account.nonce && account.balance < gas * maxFeePerGas + value)
    refuse(insufficientBalance)
  const pooled = ledger.pool.list().find((other) => other.from === from && other.nonce === nonce)
  if (pooled && pooled.hash !== hash && !outbids(transaction, pooled))
    refuse(
      `replacement transaction underpriced: raise the fee cap and the tip by ${priceBumpPercent}%`,
    )
}
