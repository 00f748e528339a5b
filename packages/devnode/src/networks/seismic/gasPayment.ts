import type { State } from '@shieldkit/evm/internal'
import type { GasPayment } from '@shieldkit/viem-shielded/protocol'
import { formatUnits } from 'viem'
import { type Costs, type GasCurrency, requireNativeFunds } from '../../chain/gasCurrency.js'
import { refuse } from '../../errors.js'
import { addTokenBalance, gasToken, getTokenBalance, hasGasToken, weiPerUnit } from './gasToken.js'

const toUnitsRoundedUp = (wei: bigint) => (wei + weiPerUnit - 1n) / weiPerUnit

/** Charges round up to the token's unit. Refunds and tips round down, and the rest is burnt. */
export const tokenCurrency: GasCurrency = {
  debit: (state, owner, amount) => addTokenBalance(state, owner, -toUnitsRoundedUp(amount)),
  credit: (state, owner, amount) => addTokenBalance(state, owner, amount / weiPerUnit),
}

/**
 * Decides what pays for gas, or refuses. The two balances are never added. A refusal is built from
 * public values alone, so it says nothing of the token balance but that it is too low.
 */
export function chooseGasCurrency(
  state: State,
  costs: Costs,
  payment: GasPayment = { type: 'auto' },
): GasCurrency {
  const { from, gas, maxFeePerGas, value } = costs
  const hasToken = hasGasToken(state)
  if (payment.type === 'token' && !(hasToken && payment.token.toLowerCase() === gasToken.address))
    refuse(
      hasToken
        ? `unsupported gas token: this chain takes only ${gasToken.address}`
        : 'unsupported gas token: this chain has none. Start the node with a profile',
      { reason: 'gas-token', token: payment.token },
    )
  const { balance } = state.getAccount(from)
  const fee = gas * maxFeePerGas
  const prefersNative = payment.type === 'auto' && balance >= fee + value
  if (!hasToken || payment.type === 'native' || prefersNative)
    return requireNativeFunds(state, costs)
  const refusal = { reason: 'funds', native: balance, cost: fee + value } as const
  if (balance < value)
    refuse(`insufficient funds for transfer: ${from} has ${balance} of ${value} wei`, refusal)
  const units = toUnitsRoundedUp(fee)
  if (getTokenBalance(state, from) >= units) return tokenCurrency
  const inToken = `${formatUnits(units, gasToken.decimals)} ${gasToken.symbol}`
  const orNative = payment.type === 'auto' ? `, or ${fee + value} wei` : ''
  return refuse(
    `insufficient funds for gas * price + value: ${from} needs ${inToken}${orNative}`,
    refusal,
  )
}
