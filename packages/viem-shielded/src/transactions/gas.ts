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

export function max(a: bigint, b: bigint): bigint {
  return a > b ? a : b
}

/**
 * Adds up to a ten-thousandth to a fee cap, at random. Signing is deterministic, so two tabs that
 * made the same call with one nonce would otherwise send one transaction, and both report success.
 */
export function makeUnique(feeCap: bigint): bigint {
  return (
    feeCap +
    BigInt(Math.floor(Math.random() * Math.max(Number(feeCap / 10_000n), feeCap ? 1000 : 0)))
  )
}
