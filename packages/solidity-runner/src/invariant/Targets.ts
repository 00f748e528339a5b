import type { State } from '@shieldkit/evm/internal'
import type { MappedContract } from '@shieldkit/solidity/internal'
import type { Address, Hex } from 'viem'
import type { Callable } from '../fuzz/calls.js'
import type { TestContract } from '../runner/TestContract.js'
import { toBytes } from '../vm/abi.js'
import type { Contracts } from '../vm/Contracts.js'
import { toSignature } from '../vm/toSignature.js'

export type TargetFunction = Callable & { signature: string; changesState: boolean }

/** A contract that an invariant test calls, with the functions that it may choose from. */
export type Target = { address: Address; id: string; functions: TargetFunction[] }

const getters = [
  'targetContracts',
  'excludeContracts',
  'targetSenders',
  'excludeSenders',
  'targetSelectors',
  'excludeSelectors',
  'targetArtifacts',
  'excludeArtifacts',
  'targetArtifactSelectors',
  'targetInterfaces',
] as const

/** What `StdInvariant`'s getters gave. Each item is a key, and for some getters a list. */
type Choices = Record<(typeof getters)[number], { key: string; list: string[] }[]>

/** The test contract's own functions that are never called as a target. */
const reserved = /^(test|invariant|statefulFuzz|fixture|table|(setUp|afterInvariant)\()/

function listFunctions({ abi, methodIdentifiers }: MappedContract): TargetFunction[] {
  return abi.flatMap((item) => {
    if (item.type !== 'function') return []
    const signature = toSignature(item)
    const selector: Hex = `0x${methodIdentifiers[signature]}`
    const changesState = item.stateMutability !== 'view' && item.stateMutability !== 'pure'
    return { signature, selector, inputs: item.inputs, changesState }
  })
}

/** Which contracts, functions and senders an invariant test's random calls use. */
export class Targets {
  readonly #choices: Choices
  readonly #testAddress: Address
  readonly #contracts: Contracts

  static async read(contract: TestContract): Promise<Targets> {
    const choices: Partial<Choices> = {}
    for (const name of getters) {
      const items = ((await contract.read(`${name}()`)) ?? []) as (string | [string, string[]])[]
      choices[name] = items.map((item) => {
        const [key, list] = typeof item === 'string' ? [item, []] : item
        return { key: name.includes('Artifact') ? key : key.toLowerCase(), list }
      })
    }
    return new Targets(choices as Choices, contract)
  }

  private constructor(choices: Choices, { address, executor }: TestContract) {
    this.#choices = choices
    this.#testAddress = address
    this.#contracts = executor.settings.contracts
  }

  getAddresses(getter: keyof Choices): Address[] {
    return this.#choices[getter].map(({ key }) => key as Address)
  }

  /** Whether a contract that a call creates becomes a target too. */
  get takesNewContracts(): boolean {
    return this.#choices.targetContracts.length === 0
  }

  /** The targets among the contracts that `setUp` or a later call has deployed. */
  select(state: State, addresses: readonly Address[]): Target[] {
    return [...new Set(addresses)].flatMap((address) => {
      const artifact = this.#contracts.findByCode(toBytes(state.getCode(address)))
      const functions = this.#chooseFunctions(address, artifact)
      const id = artifact ? `${artifact.file}:${artifact.name}` : ''
      return functions.length > 0 ? { address, id, functions } : []
    })
  }

  #chooseFunctions(address: Address, artifact: MappedContract | undefined): TargetFunction[] {
    const choices = this.#choices
    const isThis = ({ key }: { key: string }) =>
      key === address ||
      (artifact !== undefined &&
        !key.startsWith('0x') &&
        this.#contracts.findByName(key).includes(artifact))
    const has = (getter: keyof Choices) => choices[getter].some(isThis)
    const listOf = (getter: keyof Choices) =>
      choices[getter].filter(isThis).flatMap(({ list }) => list)
    const allows = (...names: (keyof Choices)[]) =>
      names.some(has) || names.every((getter) => choices[getter].length === 0)

    const isTest = address === this.#testAddress
    const isChosen =
      (isTest ? has('targetContracts') : allows('targetContracts')) &&
      allows('targetArtifacts', 'targetArtifactSelectors') &&
      !has('excludeContracts') &&
      !has('excludeArtifacts')
    const interfaces = listOf('targetInterfaces').flatMap((name) =>
      this.#contracts.findByName(name),
    )
    const wanted = [
      ...listOf('targetSelectors'),
      ...(isChosen ? listOf('targetArtifactSelectors') : []),
    ]
    const own = artifact && (isChosen || wanted.length > 0) ? [artifact] : []
    const unwanted = listOf('excludeSelectors')
    return [...own, ...interfaces]
      .flatMap(listFunctions)
      .filter(({ selector, signature, changesState }) => {
        if (unwanted.includes(selector)) return false
        if (wanted.length > 0) return wanted.includes(selector)
        return changesState && !(isTest && reserved.test(signature))
      })
  }
}
