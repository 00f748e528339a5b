import { pickMeta } from '@shieldkit/evm/internal'
import type { Address, Hex } from 'viem'
import { readMappingKey } from '../trace/mappingKeys.js'
import type { Traces } from '../trace/traces.js'
import type { Entry, Inclusion } from './types.js'

/** Lists of what a ledger holds, oldest first. A page of one costs the same on any chain. */
export class LedgerIndex {
  readonly transactions: Inclusion[] = []
  /** Without the calls that the network makes itself. */
  readonly userTransactions: Inclusion[] = []
  /** Every address that has been given code since the genesis block. */
  readonly contracts: Address[] = []
  readonly mappingKeys: Map<string, Hex[]> = new Map()
  /** How many entries have changed the state. */
  changes = 0
  readonly #hasCode = new Set<Address>()
  #count = 0
  #last: Entry | undefined
  readonly #traces: Traces | undefined

  /** `traces` tells which system calls did something. The others are not listed. */
  constructor(traces: Traces | undefined) {
    this.#traces = traces
  }

  /** Catches up with the entries. It gives a new index if they have been rewound. */
  update(entries: readonly Entry[]): LedgerIndex {
    if (entries[this.#count - 1] !== this.#last)
      return new LedgerIndex(this.#traces).update(entries)
    for (const entry of entries.slice(this.#count)) this.#add(entry)
    this.#count = entries.length
    this.#last = entries.at(-1)
    return this
  }

  #add({ block, writes = [] }: Entry): void {
    if (block?.number === 0) return
    if (writes.length > 0) this.changes++
    block?.receipts.forEach((receipt, index) => {
      const inclusion = { block, index, receipt }
      // Only a system call is free.
      const isUsers = receipt.gasUsed > 0n
      if (isUsers) this.userTransactions.push(inclusion)
      if (isUsers || receipt.logs.length > 0 || this.#traces?.has(receipt))
        this.transactions.push(inclusion)
    })
    for (const [key, value] of writes) {
      if (key[0] !== 'c' || value === null) continue
      const address = key.slice(1) as Address
      if (!this.#hasCode.has(address)) this.contracts.push(address)
      this.#hasCode.add(address)
    }
    for (const write of pickMeta(writes)) {
      const { mapping, key } = readMappingKey(write) ?? {}
      if (!mapping || !key) continue
      const keys = this.mappingKeys.get(mapping)
      if (keys) keys.push(key)
      else this.mappingKeys.set(mapping, [key])
    }
  }
}
