import type { Address, Client } from 'viem'
import type { ShieldedWalletClient } from '../clients/withWalletActions.js'
import type { PlayAccountErrorType } from '../errorTypes.js'

/** The part of `localStorage` that is used. Its methods may also be asynchronous. */
export type PlayAccountStorage = {
  getItem(name: string): string | null | undefined | Promise<string | null | undefined>
  setItem(name: string, value: string): unknown
}

/** Whether the account plays with a contract. `client` is a public one, for asking a factory. */
export type PlaysWith = (contract: Address, client: Client) => boolean | Promise<boolean>

export type PlayAccountOptions = {
  /** What the owner fills the account up to. It has 18 decimals, also where a token pays for gas. */
  allowance: bigint
  /** Native funds that it holds on top of the allowance, to send as `value`. */
  stake?: bigint | undefined
  /** The contracts that it plays with. An address that is still `undefined` is passed over. */
  contracts: readonly (Address | undefined)[] | PlaysWith
  /**
   * Makes it play as its owner, in the scope of this contract, which must inherit `SignIn`. `start()`
   * then asks the owner for a permit, which lasts `expiresIn` seconds, a day by default.
   */
  signIn?: { address: Address | undefined; expiresIn?: number | undefined } | undefined
  /** Whether to ask the node's faucet, if it has one, before the owner. @default true */
  faucet?: boolean | undefined
  /** Keeps the key, unencrypted. The default is `localStorage`. */
  storage?: PlayAccountStorage | undefined
}

/**
 * The account signs only while it is `active` or `low`.
 * - `unavailable`: storage is blocked or damaged, so it can't start.
 * - `low`: it will soon be unable to pay for a move. Offer `topUp()`.
 * - `unfinished`: it is off, or its permit has ended, but it may hold funds.
 *   `stop()` returns them, and `start()` plays on.
 */
export type PlayAccountStatus =
  'unavailable' | 'off' | 'starting' | 'active' | 'low' | 'stopping' | 'unfinished'

export type PlayAccountState = {
  status: PlayAccountStatus
  /** It is `undefined` until the first `start()`, and never changes after that. */
  address: Address | undefined
  owner: Address
  /** What it has for gas and its stake, with 18 decimals. It is `undefined` until it has been read. */
  balance: bigint | undefined
  /** The currency of `balance`: the gas token's symbol, or the native one. */
  symbol: string | undefined
  /** While it plays as its owner, when its permit ends, as a time for `Date.now()`. */
  signedInUntil: number | undefined
  /** Whether a write that it can't pay for waits for `topUp()`. The status is then `low`. */
  isWriteWaiting: boolean
  /** Whether `start`, `topUp` or `stop` is running. */
  isPending: boolean
  /** Why the latest of those failed, or why the status is `unavailable`. */
  error: PlayAccountErrorType | null
}

export type PlayAccount<client = ShieldedWalletClient> = {
  /** It gives the same object until something changes. */
  getState(): PlayAccountState
  /** Reports each change. While it has a listener, the account follows its balance and other tabs. */
  subscribe(listener: () => void): () => void
  /**
   * The account's client for one of its contracts while it plays, and otherwise the owner's. Until a
   * contract has been looked up it is the account's, whose writes then fail if the answer is no.
   */
  getClient(contract: Address | undefined): client
  /** As `getClient`, once `contracts` and the contract's scope have been asked. */
  findClient(contract: Address | undefined): Promise<client>
  /** Makes the key if there is none, and funds it unless it has enough. */
  start(): Promise<void>
  /** Fills it up to the allowance. */
  topUp(): Promise<void>
  /** Sends all but dust back to the owner, with no prompt, and forgets the permit. The key stays. */
  stop(): Promise<void>
  /** Reads the storage and the balance again. */
  refresh(): Promise<void>
}
