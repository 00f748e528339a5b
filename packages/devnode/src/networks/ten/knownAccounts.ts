import type { State } from '@shieldkit/evm/internal'
import type { Address, Hex } from 'viem'

/**
 * Reads a topic as an address if it has 80 to 160 significant bits. TEN has no ABI, so it guesses
 * by size.
 */
export function toAddressLike(topic: Hex): Address | undefined {
  const bits = BigInt(topic).toString(2).length
  return bits >= 80 && bits <= 160 ? `0x${topic.slice(-40)}` : undefined
}

export function isKnownAccount(state: State, address: Address): boolean {
  return state.getMeta(`ten:account:${address}`) !== null
}

export function markAccount(state: State, address: Address): void {
  state.setMeta(`ten:account:${address}`, '1')
}

/** Marks an address with no contract code as a user's account. Returns whether it is marked. */
export function detectAccount(state: State, address: Address): boolean {
  const code = state.getCode(address)
  // An account with an EIP-7702 delegation has code, but is still a user's account.
  if (code === '0x' || code.startsWith('0xef0100')) markAccount(state, address)
  return isKnownAccount(state, address)
}
