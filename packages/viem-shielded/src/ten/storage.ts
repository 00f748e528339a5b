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

export function openKeyStore(
  storage: ViewingKeyStorage | undefined,
  { storageId }: Backend,
  { chainId, account }: Owner,
): KeyStore {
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
