import { hmac256 } from 'ox/Hash'
import { type Hex, stringToHex } from 'viem'

/** solc's hash of the source text, which a new comment or another path changes too. */
const metadataHash = /a2646970667358221220[\da-f]{64}64736f6c6343/g

/** Bytecode without what leaves its behaviour as it is. */
export function withoutMetadata(bytecode: string): string {
  return bytecode.toLowerCase().replace(metadataHash, '')
}

/**
 * The key of a step, which is the same in each run for as long as what it sends is the same.
 * `count` is the number of equal steps before it.
 *
 * Keys go into git. A plain hash would let anyone test guesses at a shielded argument, so each is
 * an HMAC under the deployer's private key.
 */
export function getStepKey(privateKey: Hex, parts: readonly unknown[], count: number): string {
  const text = ['shieldkit step', ...parts, count].join(' ').toLowerCase()
  return hmac256(privateKey, stringToHex(text)).slice(2, 34)
}

/** Makes the keys of one run's steps. The second of two equal steps has a key of its own. */
export function createStepKeys(privateKey: Hex): (parts: readonly unknown[]) => string {
  const counts = new Map<string, number>()
  return (parts) => {
    const text = parts.join(' ').toLowerCase()
    const count = counts.get(text) ?? 0
    counts.set(text, count + 1)
    return getStepKey(privateKey, parts, count)
  }
}
