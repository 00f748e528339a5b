import type { AccessList } from 'viem'

export const transferGas = 21_000n
/** Enough for any ordinary call. Unused gas is not charged. */
export const defaultGasLimit = 10_000_000n

export function min(a: bigint, b: bigint): bigint {
  return a < b ? a : b
}

/** EIP-2930's price of an access list, which a private estimate runs without. */
export function accessListGas(list: AccessList = []): bigint {
  return BigInt(list.reduce((sum, item) => sum + 2400 + 1900 * item.storageKeys.length, 0))
}
