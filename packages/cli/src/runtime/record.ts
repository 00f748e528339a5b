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
}

/** What has been done on one chain. It is the content of `deployments/<network>.json`. */
export type DeploymentRecord = {
  version: 1
  chainId: number
  /** The hash of block 0, where the node tells it. It shows that a testnet was reset. */
  genesis?: Hash | undefined
  deployer: Address
  /** The result of the last run that finished. */
  contracts: Contracts
  /** The transactions that succeeded, oldest first. */
  steps: Step[]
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
