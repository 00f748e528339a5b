import { type Address, type Chain, formatUnits } from 'viem'
import { InsufficientBalanceError } from '../errors/node.js'
import type { GasToken } from '../networks/types.js'

export type Priced = {
  gas?: bigint | undefined
  gasPrice?: bigint | undefined
  maxFeePerGas?: bigint | undefined
  value?: bigint | undefined
  /** The one currency that may pay for the gas, if the request names one. */
  payer?: 'native' | Address | undefined
}

/** What a transaction must be able to pay, in words. The whole gas limit is charged up front. */
function describeCost(
  chain: Pick<Chain, 'nativeCurrency'> & { gasToken?: GasToken | undefined },
  { gas = 0n, gasPrice, maxFeePerGas = gasPrice ?? 0n, value = 0n, payer }: Priced,
): string {
  const { gasToken, nativeCurrency } = chain
  const native = (wei: bigint) => `${formatUnits(wei, 18)} ${nativeCurrency?.symbol ?? 'ETH'}`
  const fee = gas * maxFeePerGas
  const chosen = payer === 'native' ? undefined : payer?.toLowerCase()
  const token = !chosen || chosen === gasToken?.address.toLowerCase() ? gasToken : undefined
  // One token is worth one of the native currency, and a fee is rounded up to the token's unit.
  const unit = 10n ** BigInt(18 - (token?.decimals ?? 18))
  const inToken = `${formatUnits(((fee + unit - 1n) / unit) * unit, 18)} ${token?.symbol ?? `of token ${chosen}`}`
  const inNative = payer === 'native' || !(token || chosen)
  const forGas = inNative ? native(fee) : chosen ? inToken : `${inToken} or ${native(fee)}`
  const parts = [fee > 0n && `${forGas} for ${gas} gas`, value > 0n && `${native(value)} to send`]
  return parts.filter(Boolean).join(', and ')
}

/** Adds the account and the amount to a refusal for too little money. Any other error is left as it is. */
export function explainCost(
  refusal: Error,
  account: Address,
  ...cost: Parameters<typeof describeCost>
): Error {
  if (!(refusal instanceof InsufficientBalanceError)) return refusal
  return new InsufficientBalanceError(refusal.details, describeCost(...cost), account)
}
