import type { Address, Hex } from 'viem'
import { keccakHex } from '../crypto/keccak.js'
import { memoize } from '../utils/memoize.js'
import { Overlay, type Write } from './overlay.js'

/** `codeHash` is `null` for an account with no code. */
export type Account = Readonly<{ nonce: bigint; balance: bigint; codeHash: Hex | null }>

/** A storage slot: a value, and whether it is hidden from plain reads. */
export type Slot = { value: bigint; isPrivate: boolean }

const slotPrefix = (address: Address) => `s${address}:`

/** Cached, because each call reads the same few accounts again. */
const decodeAccount = memoize((text: string | null): Account => {
  const [nonce = 0, balance = 0, codeHash] = text?.split(',') ?? []
  return { nonce: BigInt(nonce), balance: BigInt(balance), codeHash: (codeHash as Hex) || null }
}, 1000)

/** The writes that `setMeta` made, with the key prefix removed. */
export function pickMeta(writes: readonly Write[]): Write[] {
  return writes.flatMap(([key, value]): Write[] => (key[0] === 'm' ? [[key.slice(1), value]] : []))
}

/**
 * Accounts, code, flagged storage and the network's metadata, in one string key-value map. Sharing
 * the map gives them one history, one rollback and one stored format. Addresses are lower case.
 */
export class State extends Overlay {
  /** A throwaway copy. Its writes are lost unless it is passed to this state's `merge`. */
  fork(): State {
    return new State(this)
  }

  getAccount(address: Address): Account {
    return decodeAccount(this.get(`a${address}`))
  }

  /** An empty account is an absent one (EIP-161). */
  setAccount(address: Address, { nonce, balance, codeHash }: Account): void {
    const isEmpty = nonce === 0n && balance === 0n && !codeHash
    this.set(`a${address}`, isEmpty ? null : [nonce, balance, codeHash].join())
  }

  updateAccount(address: Address, fields: Partial<Account>): void {
    this.setAccount(address, { ...this.getAccount(address), ...fields })
  }

  addBalance(address: Address, amount: bigint): void {
    this.updateAccount(address, { balance: this.getAccount(address).balance + amount })
  }

  getCode(address: Address): Hex {
    return (this.get(`c${address}`) ?? '0x') as Hex
  }

  setCode(address: Address, code: Hex): void {
    this.set(`c${address}`, code === '0x' ? null : code)
    this.updateAccount(address, { codeHash: code === '0x' ? null : keccakHex(code) })
  }

  getSlot(address: Address, key: bigint): Slot {
    const text = this.get(slotPrefix(address) + key.toString(16))
    if (text === null) return { value: 0n, isPrivate: false }
    return { value: BigInt(`0x${text.slice(1)}`), isPrivate: text[0] === '!' }
  }

  setSlot(address: Address, key: bigint, { value, isPrivate }: Slot): void {
    // A fixed width keeps the size of a stored block from telling how large a private value is.
    const text = (isPrivate ? '!' : '=') + value.toString(16).padStart(64, '0')
    this.set(slotPrefix(address) + key.toString(16), isPrivate || value !== 0n ? text : null)
  }

  /** The accounts and slots that differ from those of the state under this one. */
  listChanges(): { accounts: Address[]; slots: [Address, bigint][] } {
    const changes: ReturnType<State['listChanges']> = { accounts: [], slots: [] }
    for (const [key] of this.writes()) {
      const address = key.slice(1, 43) as Address
      if (key[0] === 'a') changes.accounts.push(address)
      if (key[0] === 's') changes.slots.push([address, BigInt(`0x${key.slice(44)}`)])
    }
    return changes
  }

  /** Removes contracts that were created in this state, as `SELFDESTRUCT` does (EIP-6780). */
  destroy(addresses: ReadonlySet<Address>): void {
    if (addresses.size === 0) return
    // The key of an account, its code or a slot is one letter and then the address.
    for (const [key] of this.writes())
      if (key[0] !== 'm' && addresses.has(key.slice(1, 43) as Address)) this.set(key, null)
    for (const address of addresses) this.set(`a${address}`, null)
    this.invalidate()
  }

  /** What the network keeps beside the accounts. Contracts can't reach it. */
  getMeta(key: string): string | null {
    return this.get(`m${key}`)
  }

  setMeta(key: string, value: string | null): void {
    this.set(`m${key}`, value)
  }
}
