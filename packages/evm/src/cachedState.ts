import type { Address } from 'viem'
import { type Account, type Slot, State } from './state/state.js'

type CachedSlot = { address: Address; key: bigint; slot: Slot; isUnsaved: boolean }

/**
 * A state that keeps the accounts and slots it has decoded, and encodes a slot once however often
 * a frame writes it. The state under it must not change meanwhile, so it lasts for one run.
 */
export class CachedState extends State {
  readonly #accounts = new Map<Address, Account>()
  readonly #slots = new Map<Address, Map<bigint, CachedSlot>>()
  readonly #unsaved: CachedSlot[] = []

  override getAccount(address: Address): Account {
    let account = this.#accounts.get(address)
    if (!account) {
      account = super.getAccount(address)
      this.#accounts.set(address, account)
    }
    return account
  }

  override setAccount(address: Address, account: Account): void {
    super.setAccount(address, account)
    this.#accounts.set(address, account)
  }

  override getSlot(address: Address, key: bigint): Slot {
    return this.#find(address, key).slot
  }

  override setSlot(address: Address, key: bigint, slot: Slot): void {
    const cached = this.#find(address, key)
    if (!cached.isUnsaved) this.#unsaved.push(cached)
    cached.slot = slot
    cached.isUnsaved = true
  }

  protected override flush(): void {
    for (let cached = this.#unsaved.pop(); cached; cached = this.#unsaved.pop()) {
      super.setSlot(cached.address, cached.key, cached.slot)
      cached.isUnsaved = false
    }
  }

  protected override invalidate(): void {
    this.#accounts.clear()
    this.#slots.clear()
  }

  #find(address: Address, key: bigint): CachedSlot {
    let slots = this.#slots.get(address)
    if (!slots) {
      slots = new Map()
      this.#slots.set(address, slots)
    }
    let cached = slots.get(key)
    if (!cached) {
      cached = { address, key, slot: super.getSlot(address, key), isUnsaved: false }
      slots.set(key, cached)
    }
    return cached
  }
}
