import type { Address, Hex } from 'viem'
import type { Config } from '../config.js'

/** The accounts that the node sends for: those whose keys it holds, and those it impersonates. */
export class Wallet {
  readonly keys: ReadonlyMap<string, Hex>
  readonly impersonated: Set<Address> = new Set()
  impersonatesAll: boolean

  constructor({ accounts, autoImpersonate }: Config) {
    this.keys = new Map(accounts.map((each) => [each.address.toLowerCase(), each.privateKey]))
    this.impersonatesAll = autoImpersonate
  }

  /** Whether anyone who can reach the node can send as this lower-case address. */
  canSendAs(address: Address): boolean {
    return this.keys.has(address) || this.impersonatesAll || this.impersonated.has(address)
  }
}
