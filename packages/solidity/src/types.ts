import type { Diagnostic } from './diagnostics.js'

export type AbiParameter = {
  name: string
  type: string
  internalType?: string
  indexed?: boolean
  components?: AbiParameter[]
}

type StateMutability = 'pure' | 'view' | 'nonpayable' | 'payable'

export type AbiItem =
  | {
      type: 'function'
      name: string
      inputs: AbiParameter[]
      outputs: AbiParameter[]
      stateMutability: StateMutability
    }
  | { type: 'constructor'; inputs: AbiParameter[]; stateMutability: 'nonpayable' | 'payable' }
  | { type: 'event'; name: string; inputs: AbiParameter[]; anonymous: boolean }
  | { type: 'error'; name: string; inputs: AbiParameter[] }
  | { type: 'fallback'; stateMutability: 'nonpayable' | 'payable' }
  | { type: 'receive'; stateMutability: 'payable' }

export type StorageEntry = {
  astId: number
  contract: string
  label: string
  offset: number
  slot: string
  type: string
}

export type StorageType = {
  encoding: string
  label: string
  numberOfBytes: string
  base?: string
  key?: string
  value?: string
  members?: StorageEntry[]
}

/** solc's storage layout. */
export type StorageLayout = { storage: StorageEntry[]; types: Record<string, StorageType> | null }

/** Where the addresses of libraries belong in bytecode, by file and library. */
export type LinkReferences = Record<string, Record<string, { start: number; length: number }[]>>

export type CompiledContract = {
  name: string
  /** The source that defines it. */
  file: string
  /** Keeps the shielded type names. */
  abi: AbiItem[]
  /** `0x` for an interface or an abstract contract. */
  bytecode: `0x${string}`
  deployedBytecode: `0x${string}`
  linkReferences: { bytecode: LinkReferences; deployedBytecode: LinkReferences }
  /** Selectors without `0x`, by signature. */
  methodIdentifiers: Record<string, string>
  storageLayout: StorageLayout
}

export type CompileOptions = {
  /** Where imports, `node_modules` and `remappings.txt` are looked for. Default: the working folder. */
  root?: string | undefined
  /** `prefix=target`, as in `remappings.txt`, which they override. */
  remappings?: readonly string[] | undefined
  /** Off by default. `true` optimises for 200 runs. */
  optimizer?: boolean | { enabled?: boolean | undefined; runs?: number | undefined } | undefined
  /** Sends plain sources through the IR pipeline too. Shielded ones always take it. */
  viaIR?: boolean | undefined
  /** Makes an error of each warning about something that today's `ssolc` refuses. */
  strict?: boolean | undefined
}

export type CompileParameters = CompileOptions & {
  /** Solidity text by file name. What they import is read from disk. */
  sources: Record<string, string>
}

export type CompileResult = {
  /** By name. Contracts that share a name are listed as `File.sol:Name`. */
  contracts: Record<string, CompiledContract>
  warnings: Diagnostic[]
}
