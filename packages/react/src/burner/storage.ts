import { type Chain, type Hex, isAddress, isHash } from 'viem'
import { generatePrivateKey } from 'viem/accounts'
import type { Storage } from 'wagmi'
import type { KeyWalletState } from './createKeyWallet.js'

/**
 * The key that this browser made for the burner `id`, made now if there is none. It stays out of
 * wagmi's storage, which may be a cookie that the server sees.
 */
export function loadOrCreateKey(id: string): Hex {
  const name = `shieldkit.${id}.key.v1`
  const created = generatePrivateKey()
  try {
    const stored = localStorage.getItem(name)
    if (stored && isHash(stored)) return stored
    localStorage.setItem(name, created)
  } catch {
    // Storage is blocked, so the key lasts as long as the page.
  }
  return created
}

const stateName = (id: string) => `${id}.state.v1`

/** The stored connection, less whatever is malformed or no longer configured. */
export async function loadState(
  storage: Storage | null | undefined,
  id: string,
  chains: readonly Chain[],
): Promise<Partial<KeyWalletState>> {
  const stored = await Promise.resolve(storage?.getItem(stateName(id))).catch(() => undefined)
  const { connected, account, chainId }: Record<string, unknown> = Object(stored)
  const chain = chains.find((candidate) => candidate.id === chainId)
  return {
    connected: connected === true,
    account: typeof account === 'string' && isAddress(account) ? account : undefined,
    ...(chain && { chainId: chain.id }),
  }
}

export async function saveState(
  storage: Storage | null | undefined,
  id: string,
  state: KeyWalletState,
): Promise<void> {
  await storage?.setItem(stateName(id), state)
}
