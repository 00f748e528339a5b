import type { Address } from 'viem'
import type { Node } from '../../../rpc/types.js'

const lifetimeMs = 2000

/** A real gateway keeps its answer for an account's `pending` nonce, which is then out of date. */
export function createNonceCache({
  chain,
}: Node): (address: Address, load: () => Promise<unknown>) => Promise<unknown> {
  const nonces = new Map<Address, { nonce: unknown; expiresAt: number }>()
  // A nonce from before a revert would be too high, which no real gateway's is.
  chain.removed.listen(() => nonces.clear())
  return async (address, load) => {
    for (const [key, { expiresAt }] of nonces) if (expiresAt <= Date.now()) nonces.delete(key)
    const entry = nonces.get(address) ?? { nonce: await load(), expiresAt: Date.now() + lifetimeMs }
    nonces.set(address, entry)
    return entry.nonce
  }
}
