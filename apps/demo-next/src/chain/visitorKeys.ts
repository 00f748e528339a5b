import { type Hex, isHash } from 'viem'
import { generatePrivateKey } from 'viem/accounts'

/**
 * This browser's own Alice and Bob. On a shared node the well-known keys would let every visitor
 * read every other's secrets.
 */
export function visitorKeys(): Hex[] {
  return ['alice', 'bob'].map((player) => {
    const name = `shieldkit-demo.v1.key.${player}`
    const stored = localStorage.getItem(name)
    if (stored && isHash(stored)) return stored
    const key = generatePrivateKey()
    localStorage.setItem(name, key)
    return key
  })
}
