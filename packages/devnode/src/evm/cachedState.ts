import type { Address } from 'viem'
import { type Account, type Slot, State } from '../state/state.js'

/**
 * A state that keeps the accounts and slots it has decoded. The state under it must not change
 * meanwhile, so it lasts for one run.
 */
export class CachedState extends State {
  readonly #accounts = new Map<Address, Account>()
  readonly #slots = new Map<Address, Map<bigint, Slot>>()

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
    const slots = this.#getSlots(address)
    let slot = slots.get(key)
    if (!slot) {
      slot = super.getSlot(address, key)
      slots.set(key, slot)
    }
    return slot
  }

  override setSlot(address: Address, key: bigint, slot: Slot): void {
    super.setSlot(address, key, slot)
    this.#getSlots(address).set(key, slot)
  }

  protected override onRewrite(): void {
    this.#accounts.clear()
    this.#slots.clear()
  }

  #getSlots(address: Address): Map<bigint, Slot> {
    let slots = this.#slots.get(address)
    if (!slots) {
      slots = new Map()
      this.#slots.set(address, slots)
    }
    return slots
  }
}
