import type { StateManagerInterface } from '@ethereumjs/common'
import type { Log } from '@ethereumjs/evm'
import { type Account, type Address, bytesToHex } from '@ethereumjs/util'
import { Overlay } from '../state/overlay.js'

const allCold = { get: () => null }
const prefixed = (hex: string) => (hex.startsWith('0x') ? hex : `0x${hex}`)

/**
 * The logs, and which addresses and slots are warm (EIP-2929), rolled back with the state.
 * EthereumJS's own journal keeps six collections for every frame until the transaction ends.
 */
export class Journal {
  /** All frames add to one list. Handing each frame's up to its caller takes quadratic time. */
  logs: Log[] = []
  #logCounts: number[] = []
  readonly #state: StateManagerInterface
  #warm = new Overlay(allCold)
  /** What no revert makes cold again. */
  readonly #alwaysWarm = new Set<string>()

  constructor(state: StateManagerInterface) {
    this.#state = state
  }

  cleanJournal(): void {
    this.logs = []
    this.#logCounts = []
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
    this.#logCounts.push(this.logs.length)
    this.#warm.checkpoint()
    return this.#state.checkpoint()
  }

  commit(): Promise<void> {
    this.#logCounts.pop()
    this.#warm.commit()
    return this.#state.commit()
  }

  revert(): Promise<void> {
    this.logs.length = this.#logCounts.pop() ?? 0
    this.#warm.revert()
    return this.#state.revert()
  }

  #isWarm(key: string): boolean {
    return this.#alwaysWarm.has(key) || this.#warm.get(key) !== null
  }
}
