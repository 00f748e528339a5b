import type { Address } from 'viem'
import type { SessionClient } from '../networks/types.js'

/** The part of `sessionStorage` or `localStorage` that is used. Its methods may be asynchronous. */
export type SignInStorage = {
  getItem(name: string): string | null | undefined | Promise<string | null | undefined>
  setItem(name: string, value: string): unknown
  removeItem(name: string): unknown
}

export type SignInParameters = {
  /** A contract that inherits `SignIn`. The permit covers its whole scope. */
  address: Address
  /** How long the permit lasts, in seconds. The default is a day. */
  expiresIn?: number | undefined
  /** Keeps the key and its permit, unencrypted. By default they are only in memory. */
  storage?: SignInStorage | undefined
}

export type SignedIn = {
  /**
   * A copy of the owner's client, on which `readContract` needs no prompt for the scope's contracts.
   * All else goes to the wallet. Once the sign-in has ended, its reads fail with `SignedOutError`.
   */
  client: SessionClient
  scope: Address
  /** When it ends, as a time for `Date.now()`. */
  expiresAt: number
  /** It aborts on `signOut()`, on expiry, when a contract refuses the permit, and with the owner's client. */
  signal: AbortSignal
  /** Ends it at once, and removes the key from the storage. */
  signOut(): Promise<void>
}
