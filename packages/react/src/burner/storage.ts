import { type Chain, isAddress, isHash, type LocalAccount } from 'viem'
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts'
import { createStorage, type Storage } from 'wagmi'
import { fieldsOf } from '../utils/fieldsOf.js'
import type { KeyWalletState } from './createKeyWallet.js'

/** A synchronous storage, such as `sessionStorage`. */
export type BurnerStorage = {
  getItem(key: string): string | null
  setItem(key: string, value: string): void
  removeItem(key: string): void
}

export function toStateStorage(storage: BurnerStorage): Storage {
  return createStorage({ key: 'shieldkit', storage })
}

/** The account of a private key, or `undefined`. The curve's error is dropped: it quotes the key. */
export function tryPrivateKeyToAccount(key: unknown): LocalAccount | undefined {
  try {
    return typeof key === 'string' && isHash(key) ? privateKeyToAccount(key) : undefined
  } catch {
    return undefined
  }
}

/**
 * The account that this browser made for the burner `id`, or a new one. Its key stays out of
 * wagmi's storage, which may be a cookie that the server sees.
 */
export function loadOrCreateAccount(id: string, given: BurnerStorage | undefined): LocalAccount {
  const name = `shieldkit.${id}.key.v1`
  const created = generatePrivateKey()
  try {
    const storage = given ?? localStorage
    const stored = tryPrivateKeyToAccount(storage.getItem(name))
    if (stored) return stored
    storage.setItem(name, created)
  } catch {
    // Storage is blocked, so the key lasts as long as the page.
  }
  return privateKeyToAccount(created)
}

const stateName = (id: string) => `${id}.state.v1`

/** The stored connection, without any field that is malformed or no longer configured. */
export async function loadState(
  storage: Storage | null | undefined,
  id: string,
  chains: readonly Chain[],
): Promise<Partial<KeyWalletState>> {
  const stored = await Promise.resolve(storage?.getItem(stateName(id))).catch(() => undefined)
  const { connected, account, chainId } = fieldsOf(stored)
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
