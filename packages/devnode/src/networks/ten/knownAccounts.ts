import type { Address, Hex } from 'viem'
import type { State } from '../../state/state.js'

/** The address in a topic of 80 to 160 bits. TEN goes by size, since it has no ABI. */
export function toAddressLike(topic: Hex): Address | undefined {
  const bits = BigInt(topic).toString(2).length
  return bits >= 80 && bits <= 160 ? `0x${topic.slice(-40)}` : undefined
}

export function isKnownAccount(state: State, address: Address): boolean {
  return state.getMeta(`ten:account:${address}`) !== null
}

export function rememberAccount(state: State, address: Address): void {
  state.setMeta(`ten:account:${address}`, '1')
}

/** Whether an address counts as a user's: any that is no contract's does, from now on. */
export function recogniseAccount(state: State, address: Address): boolean {
  const code = state.getCode(address)
  // EIP-7702's mark leaves an account its key.
  if (code === '0x' || code.startsWith('0xef0100')) rememberAccount(state, address)
  return isKnownAccount(state, address)
}
