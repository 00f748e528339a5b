import type { KnownContract } from '@shieldkit/evm/decode'
import type { Address, Hex } from 'viem'

export type StorageEntry = { label: string; slot: string; offset: number; type: string }

export type StorageType = {
  encoding: string
  label: string
  numberOfBytes: string
  base?: string
  key?: string
  value?: string
  members?: readonly StorageEntry[]
}

/** solc's storage layout. */
export type StorageLayout = {
  storage: readonly StorageEntry[]
  types: Record<string, StorageType | undefined> | null
}

export type Contract = KnownContract & { storageLayout?: StorageLayout | undefined }

/** A compiled contract, as our compiler gives it or as an artifact's JSON file has it. */
export type ExplorerArtifact = Omit<Contract, 'name' | 'bytecode' | 'deployedBytecode'> & {
  /** Defaults to the key that it is listed under. */
  name?: string | undefined
  bytecode?: string | { object: string } | undefined
  deployedBytecode?: string | { object: string } | undefined
}

export type Deployments = Record<string, { abi: readonly unknown[]; address: Address }>

/** What `shieldkit dev` tells the explorer's page, and `shieldkit call`, of a project on one node. */
export type ProjectInfo = {
  /** Changes whenever the rest does. */
  revision: string
  network: 'seismic' | 'ten'
  chainId: number
  gasToken?: unknown
  privateKeys: Hex[]
  contracts: Deployments
  /** The newest first. Earlier builds are among them, as their contracts are still on the chain. */
  artifacts: Contract[]
}

export type View = 'onlooker' | 'account' | 'node'
