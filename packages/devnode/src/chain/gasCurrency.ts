import type { State } from '@shieldkit/evm/internal'
import type { Address } from 'viem'
import { refuse } from '../errors.js'
import type { Transaction } from './types.js'

/** What a transaction's gas is paid in. Amounts are in wei. */
export type GasCurrency = {
  debit(state: State, owner: Address, amount: bigint): void
  credit(state: State, owner: Address, amount: bigint): void
}

/** The fields that decide the most that a transaction can cost. */
export type Costs = Pick<Transaction, 'from' | 'gas' | 'maxFeePerGas' | 'value'>

export const nativeCurrency: GasCurrency = {
  debit: (state, owner, amount) => state.addBalance(owner, -amount),
  credit: (state, owner, amount) => state.addBalance(owner, amount),
}

/** Ethereum's rule: the native balance must cover the whole gas limit and the value. */
export function requireNativeFunds(state: State, costs: Costs): GasCurrency {
  const { from, gas, maxFeePerGas, value } = costs
  const { balance } = state.getAccount(from)
  const cost = gas * maxFeePerGas + value
  if (balance < cost)
    refuse(`insufficient funds for gas * price + value: ${from} has ${balance} of ${cost} wei`, {
      reason: 'funds',
      native: balance,
      cost,
    })
  return nativeCurrency
}
