import type { PlayAccountOptions, PlayAccountStorage } from '@shieldkit/viem-shielded'
import { type Address, parseEther } from 'viem'
import type { TestChainOptions } from './types.js'

/** Every test chain has the same id and accounts, so in `localStorage` they would share their keys. */
function createMemoryStorage(): PlayAccountStorage {
  const items = new Map<string, string>()
  return { getItem: (name) => items.get(name), setItem: (name, value) => items.set(name, value) }
}

/** The provider's `playAccount` option, if the test has one. `deployed` grows as the test deploys. */
export function getPlayAccountOptions(
  { playAccount, providerOptions }: TestChainOptions,
  deployed: readonly Address[],
): PlayAccountOptions | undefined {
  if (!playAccount && !providerOptions?.playAccount) return undefined
  const given = { ...providerOptions?.playAccount, ...(playAccount === true ? {} : playAccount) }
  const { allowance = parseEther('1'), contracts = deployed } = given
  const signIn = given.signIn && {
    ...given.signIn,
    get address() {
      return given.signIn?.address ?? deployed[0]
    },
  }
  return { ...given, allowance, contracts, signIn, storage: given.storage ?? createMemoryStorage() }
}
