import { posix } from 'node:path'
import { AbiDecoder } from '@shieldkit/evm/internal'
import type { MappedContract } from '@shieldkit/solidity/internal'
import type { Hex } from 'viem'
import { toBytes } from './abi.js'

/** The compiled contracts of a project, with their libraries linked. */
export class Contracts {
  readonly all: readonly MappedContract[]
  /** Names the functions, events and errors of all of them. */
  readonly decoder: AbiDecoder
  /** Also in the forms that they have inside the contracts that create them. */
  readonly #variants: readonly MappedContract[]
  readonly #bytes = new Map<Hex, Uint8Array>()

  constructor(all: readonly MappedContract[]) {
    this.all = all
    this.#variants = [...all, ...all.flatMap(({ embedded = [] }) => embedded)]
    this.decoder = new AbiDecoder({ abis: all.map(({ abi }) => abi) })
  }

  /** The contracts that `Name`, `File.sol`, `File.sol:Name` or an artifact's path stands for. */
  findByName(query: string): MappedContract[] {
    const artifact = /([^/]+\.sol)\/([^/]+)\.json$/.exec(query)
    const [first = '', second] = artifact?.slice(1) ?? query.split(':')
    const [path, name] = first.endsWith('.sol') ? [posix.normalize(first), second] : ['', first]
    return this.all.filter(
      (contract) =>
        (!path || `/${contract.file}`.endsWith(`/${path}`)) && (!name || contract.name === name),
    )
  }

  /** The contract whose initcode this is, with or without arguments after it. */
  findByInitcode(initcode: Uint8Array): MappedContract | undefined {
    return this.#variants.find(({ bytecode }) => {
      if (bytecode === '0x' || bytecode.length / 2 - 1 > initcode.length) return false
      const own = this.#toBytes(bytecode)
      return Buffer.compare(own, initcode.subarray(0, own.length)) === 0
    })
  }

  /** The contract that has this code once deployed. An artifact has zeros for its immutables. */
  findByCode(code: Uint8Array): MappedContract | undefined {
    return this.#variants.find(
      ({ deployedBytecode }) =>
        code.length > 0 &&
        deployedBytecode.length / 2 - 1 === code.length &&
        this.#toBytes(deployedBytecode).every((byte, at) => byte === 0 || byte === code[at]),
    )
  }

  /** The functions that have this selector, in any of the contracts. */
  findFunctions(selector: Hex): { contract: string; signature: string }[] {
    return this.all.flatMap(({ name, methodIdentifiers }) =>
      Object.keys(methodIdentifiers)
        .filter((signature) => methodIdentifiers[signature] === selector.slice(2))
        .map((signature) => ({ contract: name, signature })),
    )
  }

  #toBytes(hex: Hex): Uint8Array {
    const bytes = this.#bytes.get(hex) ?? toBytes(hex)
    this.#bytes.set(hex, bytes)
    return bytes
  }
}
