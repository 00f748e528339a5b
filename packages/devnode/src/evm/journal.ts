import type { StateManagerInterface } from '@ethereumjs/common'
import { type Account, type Address, bytesToHex } from '@ethereumjs/util'
import { Overlay } from '../state/overlay.js'

const allCold = { get: () => null }
const prefixed = (hex: string) => (hex.startsWith('0x') ? hex : `0x${hex}`)

/**
 * Which addresses and slots are warm (EIP-2929), rolled back with the state. EthereumJS's own
 * journal keeps six collections for every frame until the transaction ends.
 */
export class Journal {
  readonly #state: StateManagerInterface
  #warm = new Overlay(allCold)
  /** What no revert makes cold again. */
  readonly #alwaysWarm = new Set<string>()

  constructor(state: StateManagerInterface) {
    this.#state = state
  }

  cleanJournal(): void {
    this.#warm = new Overlay(allCold)
    this.#alwaysWarm.clear()
  }

  addAlwaysWarmAddress(address: string): void {
    this.#alwaysWarm.add(prefixed(address))
  }

  addAlwaysWarmSlot(address: string, slot: string): void {
    this.#alwaysWarm.add(prefixed(address) + prefixed(slot))
  }

  isWarmedAddress(address: Uint8Array): boolean {
    return this.#isWarm(bytesToHex(address))
  }

  addWarmedAddress(address: Uint8Array): void {
    this.#warm.set(bytesToHex(address), '')
  }

  isWarmedStorage(address: Uint8Array, slot: Uint8Array): boolean {
    return this.#isWarm(bytesToHex(address) + bytesToHex(slot))
  }

  addWarmedStorage(address: Uint8Array, slot: Uint8Array): void {
    this.#warm.set(bytesToHex(address) + bytesToHex(slot), '')
  }

  putAccount(address: Address, account: Account): Promise<void> {
    return this.#state.putAccount(address, account)
  }

  checkpoint(): Promise<void> {
    this.#warm.checkpoint()
    return this.#state.checkpoint()
  }

  commit(): Promise<void> {
    this.#warm.commit()
    return this.#state.commit()
  }

  revert(): Promise<void> {
    this.#warm.revert()
    return this.#state.revert()
  }

  #isWarm(key: string): boolean {
    return this.#alwaysWarm.has(key) || this.#warm.get(key) !== null
  }
}
