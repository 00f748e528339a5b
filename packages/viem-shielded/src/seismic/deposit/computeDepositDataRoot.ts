import { concatHex, type Hash, type Hex, numberToBytes, sha256, toHex } from 'viem'
import { invalid } from '../../errors/protocol.js'
import { checkBytes, checkUint } from '../../protocol/fields.js'

/** What a validator's tooling makes for a deposit. */
export type DepositData = {
  /** 32 bytes. */
  nodePubkey: Hex
  /** 48 bytes. */
  consensusPubkey: Hex
  /** 32 bytes. */
  withdrawalCredentials: Hex
  /** 64 bytes. */
  nodeSignature: Hex
  /** 96 bytes. */
  consensusSignature: Hex
}

const sizes = {
  nodePubkey: 32,
  consensusPubkey: 48,
  withdrawalCredentials: 32,
  nodeSignature: 64,
  consensusSignature: 96,
} as const

const gwei = 1_000_000_000n
export const zeros = (count: number): Hex => `0x${'00'.repeat(count)}`
const hash = (...parts: Hex[]): Hash => sha256(concatHex(parts))

function toGwei(value: bigint): bigint {
  const wei = checkUint('value', value, 256)
  if (wei < gwei * gwei) invalid('value', 'at least 1 ether, in wei')
  if (wei % gwei !== 0n) invalid('value', 'a whole number of gwei')
  return checkUint('value in gwei', wei / gwei, 64)
}

/**
 * The root that the deposit contract expects of a deposit of `value` wei, or of `amountGwei`.
 *
 * @example
 * const depositDataRoot = computeDepositDataRoot({ ...depositData, value: parseEther('32') })
 */
export function computeDepositDataRoot(
  data: DepositData & ({ value: bigint } | { amountGwei: bigint }),
): Hash {
  for (const [field, size] of Object.entries(sizes))
    checkBytes(field, data[field as keyof DepositData], size)
  const inGwei = 'value' in data ? toGwei(data.value) : checkUint('amountGwei', data.amountGwei, 64)
  if (inGwei < gwei) invalid('amountGwei', 'at least 1 ether, in gwei')
  const amount = toHex(numberToBytes(inGwei, { size: 8 }).reverse())
  const head = data.consensusSignature.slice(0, 130) as Hex
  const tail: Hex = `0x${data.consensusSignature.slice(130)}`
  const keys = hash(data.nodePubkey, hash(data.consensusPubkey, zeros(16)))
  const signatures = hash(hash(data.nodeSignature), hash(hash(head), hash(tail, zeros(32))))
  return hash(hash(keys, data.withdrawalCredentials), hash(amount, zeros(24), signatures))
}
