import type { Backend, Owner } from './types.js'

/** The part of `localStorage` that is used. Its methods may also be asynchronous. */
export type ViewingKeyStorage = {
  getItem(name: string): string | null | undefined | Promise<string | null | undefined>
  setItem(name: string, value: string): unknown
  removeItem(name: string): unknown
}

/** One account's stored key. */
export type KeyStore = {
  read(): Promise<unknown>
  write(secret: unknown): Promise<void>
  clear(): Promise<void>
}

const version = 1

/** A fallback's keys are stored under its members' names, so an app can add or drop a member. */
function joinStores(stores: KeyStore[]): KeyStore {
  return {
    read: () => Promise.all(stores.map((store) => store.read())),
    async write(secrets) {
      const writes = (secrets as unknown[]).map((secret, at) => secret && stores[at]?.write(secret))
      await Promise.all(writes)
    },
    clear: async () => void (await Promise.all(stores.map((store) => store.clear()))),
  }
}

export function openKeyStore(
  storage: ViewingKeyStorage | undefined,
  { storageId, members }: Backend,
  owner: Owner,
): KeyStore {
  if (members) return joinStores(members.map((member) => openKeyStore(storage, member, owner)))
  const { chainId, account } = owner
  const name = `shieldkit.ten.viewingKey.v${version}.${chainId}.${account.toLowerCase()}.${storageId}`
  return {
    async read() {
      try {
        return JSON.parse((await storage?.getItem(name)) ?? 'null')
      } catch {
        // Blocked or damaged storage costs only a new signature.
        return null
      }
    },
    async write(secret) {
      try {
        await storage?.setItem(name, JSON.stringify(secret))
      } catch {
        // The key still works, for as long as the page does.
      }
    },
    clear: async () => void (await storage?.removeItem(name)),
  }
}
