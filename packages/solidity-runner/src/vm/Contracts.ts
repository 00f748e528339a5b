import { posix } from 'node:path'
import { AbiDecoder, CodeIndex } from '@shieldkit/evm/internal'
import type { MappedContract } from '@shieldkit/solidity/internal'
import type { Hex } from 'viem'

/** The compiled contracts of a project, with their libraries linked. */
export class Contracts {
  readonly all: readonly MappedContract[]
  /** Names the functions, events and errors of all of them. */
  readonly decoder: AbiDecoder
  /** Also in the forms that they have inside the contracts that create them. */
  readonly #index: CodeIndex<MappedContract>

  constructor(all: readonly MappedContract[]) {
    this.all = all
    this.#index = new CodeIndex([...all, ...all.flatMap(({ embedded = [] }) => embedded)])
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
    return this.#index.findByInitcode(initcode)
  }

  /** The contract that has this code once deployed. An artifact has zeros for its immutables. */
  findByCode(code: Uint8Array): MappedContract | undefined {
    return this.#index.findByCode(code)
  }

  /** The functions that have this selector, in any of the contracts. */
  findFunctions(selector: Hex): { contract: string; signature: string }[] {
    return this.all.flatMap(({ name, methodIdentifiers }) =>
      Object.keys(methodIdentifiers)
        .filter((signature) => methodIdentifiers[signature] === selector.slice(2))
        .map((signature) => ({ contract: name, signature })),
    )
  }
}
