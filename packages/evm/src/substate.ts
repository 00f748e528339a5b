import type { Address, Hex } from 'viem'
import type { Word } from './word.js'

export type Log = { address: Address; topics: Hex[]; data: Hex }

export type TransientStorage = ReadonlyMap<string, Word>

export type Checkpoint = { changes: number; logs: number; refund: number }

/** What a transaction accrues beside the state. A frame that fails takes its share back. */
export class Substate {
  readonly logs: Log[] = []
  refund = 0
  readonly created: Set<Address> = new Set()
  readonly destroyed: Set<Address> = new Set()
  readonly #alwaysWarm: ReadonlySet<Address>
  readonly #warmAddresses = new Set<Address>()
  readonly #warmSlots = new Map<Address, Set<bigint>>()
  readonly #transient = new Map<string, Word>()
  readonly #undo: (() => void)[] = []

  constructor(alwaysWarm: ReadonlySet<Address>) {
    this.#alwaysWarm = alwaysWarm
  }

  /** Marks an account as accessed (EIP-2929). Returns whether it was cold. */
  warmAddress(address: Address): boolean {
    return !this.#alwaysWarm.has(address) && this.#add(this.#warmAddresses, address)
  }

  /** Marks a slot as accessed (EIP-2929). Returns whether it was cold. */
  warmSlot(address: Address, key: bigint): boolean {
    const keys = this.#warmSlots.get(address) ?? new Set()
    if (keys.size === 0) this.#warmSlots.set(address, keys)
    return this.#add(keys, key)
  }

  getTransient(address: Address, key: Word): Word {
    return this.#transient.get(address + key.toString(16)) ?? 0
  }

  setTransient(address: Address, key: Word, value: Word): void {
    this.#putTransient(address + key.toString(16), value)
  }

  copyTransient(): TransientStorage {
    return new Map(this.#transient)
  }

  restoreTransient(copy: TransientStorage): void {
    for (const name of [...this.#transient.keys(), ...copy.keys()])
      this.#putTransient(name, copy.get(name) ?? 0)
  }

  #putTransient(name: string, value: Word): void {
    const before = this.#transient.get(name) ?? 0
    this.#transient.set(name, value)
    this.#undo.push(() => this.#transient.set(name, before))
  }

  /** Makes every account and slot cold, and empties transient storage. */
  forgetAccesses(): void {
    this.#warmAddresses.clear()
    this.#warmSlots.clear()
    this.#transient.clear()
  }

  markCreated(address: Address): void {
    this.#add(this.created, address)
  }

  markDestroyed(address: Address): void {
    this.#add(this.destroyed, address)
  }

  checkpoint(): Checkpoint {
    return { changes: this.#undo.length, logs: this.logs.length, refund: this.refund }
  }

  revert({ changes, logs, refund }: Checkpoint): void {
    while (this.#undo.length > changes) this.#undo.pop()?.()
    this.logs.length = logs
    this.refund = refund
  }

  #add<Item>(set: Set<Item>, item: Item): boolean {
    if (set.has(item)) return false
    set.add(item)
    this.#undo.push(() => set.delete(item))
    return true
  }
}
