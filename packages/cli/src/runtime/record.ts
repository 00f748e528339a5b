import type { Address, Hash } from 'viem'
import type { Contracts } from '../config/types.js'

/** A transaction of the `deploy` function. It never holds the arguments. */
export type Step = {
  /** Tells it from every other step. See `stepKeys.ts`. */
  key: string
  /** Such as `Safe` for a deployment, or `Safe.save` for a write. */
  label: string
  hash: Hash
  /** The contract that a write went to. */
  to?: Address | undefined
  /** The contract that a deployment made. */
  created?: Address | undefined
  /** The block of a deployment. */
  blockCreated?: number | undefined
  /** The `id` that the config gave a deployment. */
  id?: string | undefined
  /** Marks a call that may be sent again: it pays nothing, and is not a `writeOnce`. */
  isRepeatable?: true | undefined
  /** The keys of the earlier calls that this one was sent in place of. */
  replaces?: string[] | undefined
  /** Marks a step from version 1, which did not keep steps in the config's order. */
  isUnordered?: true | undefined
}

/** A step before it has a transaction. */
export type PlannedStep = Omit<Step, 'hash'>

/** What has been done on one chain. It is the content of `deployments/<network>.json`. */
export type DeploymentRecord = {
  version: 1 | 2
  chainId: number
  /** The hash of block 0, where the node tells it. It shows that a testnet was reset. */
  genesis?: Hash | undefined
  deployer: Address
  /** The result of the last run that finished. */
  contracts: Contracts
  /**
   * The transactions that succeeded, oldest first. A run that finishes puts its own last, in the
   * config's order.
   */
  steps: Step[]
  /** Set until a run with `--reset` has finished, so that the same command goes on with it. */
  isResetting?: true | undefined
  /** Transactions whose outcome is not known. They share a nonce, so at most one is mined. */
  pending?: { nonce: number; attempts: Step[] } | undefined
}

/** Where a record is kept between runs. */
export type RecordStore = {
  /** What messages call it. */
  name: string
  read(): DeploymentRecord | undefined
  /** Returns only once the record is safe from a crash. */
  write(record: DeploymentRecord): void
}

export function createMemoryStore(): RecordStore {
  let stored: DeploymentRecord | undefined
  return {
    name: 'the record of this run',
    read: () => structuredClone(stored),
    write(record) {
      stored = structuredClone(record)
    },
  }
}
