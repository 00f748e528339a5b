import { hmac256 } from 'ox/Hash'
import { type Hex, stringToHex } from 'viem'

/** solc's hash of the source text, which a new comment or another path changes too. */
const metadataHash = /a2646970667358221220[\da-f]{64}64736f6c6343/g

/** Bytecode without what leaves its behaviour as it is. */
export function withoutMetadata(bytecode: string): string {
  return bytecode.toLowerCase().replace(metadataHash, '')
}

/**
 * Makes the keys of one run's steps. A step has the same key in each run for as long as what it
 * sends is the same, and the second of two equal steps has a key of its own.
 *
 * Keys go into git. A plain hash would let anyone test guesses at a shielded argument, so each is
 * an HMAC under the deployer's private key.
 */
export function createStepKeys(privateKey: Hex): (parts: readonly unknown[]) => string {
  const counts = new Map<string, number>()
  return (parts) => {
    const text = ['shieldkit step', ...parts].join(' ').toLowerCase()
    const count = counts.get(text) ?? 0
    counts.set(text, count + 1)
    return hmac256(privateKey, stringToHex(`${text} ${count}`)).slice(2, 34)
  }
}
