import { type Abi, type AbiParameter, type Address, type Hex, hexToBytes } from 'viem'
import type { Log } from '../types.js'
import { type DecodeOptions, toPlain } from './abiDecoder.js'
import { CodeIndex } from './codeIndex.js'
import { type DescribedCall, describeCall, describeLog, type SourceLine } from './describeCall.js'
import { formatValue } from './formatValue.js'
import type { TracedCall } from './tracedCall.js'

/** Each run of code starts at a program counter. One with no line was made up by the compiler. */
type SourceMap = {
  files: readonly string[]
  runs: readonly (readonly [pc: number, file?: number, line?: number])[]
}

/** A compiled contract. The more it has, the more is decoded. */
export type KnownContract = {
  name: string
  /** It may have shielded types. */
  abi: readonly unknown[]
  bytecode?: string | undefined
  deployedBytecode?: string | undefined
  sourceMaps?: { bytecode: SourceMap; deployedBytecode: SourceMap } | undefined
  /** The text of the files that the source maps name. */
  sources?: Record<string, string> | undefined
}

export type ChainDecoderOptions<contract> = {
  /** They are recognised by their code. */
  contracts: readonly contract[]
  /** What is at an address whose code is none of `contracts`. Addresses are lower case. */
  deployed?: ReadonlyMap<string, contract> | undefined
  /** Names that are shown in place of addresses, which are lower case. */
  names?: ReadonlyMap<string, string> | undefined
  getCode(address: Address): Promise<Hex>
}

const isCreation = ({ kind }: TracedCall) => kind.startsWith('CREATE')

/**
 * Puts a chain's calls, reverts and events in words. It remembers the contract at each address, so
 * make a new one when the chain is rewound.
 *
 * @example
 * const getCode = async (at: typeof address) => (await client.getCode({ address: at })) ?? '0x'
 * const decoder = new ChainDecoder({ contracts: [{ name: 'Walnut', abi }], getCode })
 * for (const log of await client.getLogs({ address })) console.log(await decoder.describeLog(log))
 */
export class ChainDecoder<contract extends KnownContract = KnownContract> {
  readonly #options: ChainDecoderOptions<contract>
  readonly #index: CodeIndex<contract>
  readonly #found = new Map<string, contract | undefined>()

  constructor(options: ChainDecoderOptions<contract>) {
    this.#options = options
    this.#index = new CodeIndex(options.contracts)
  }

  /** The contract at an address, if it is one that the decoder knows. */
  async identify(address: Address): Promise<contract | undefined> {
    const key = address.toLowerCase() as Address
    if (this.#found.has(key)) return this.#found.get(key)
    const code = await this.#options.getCode(key)
    // An address with no code may get some later.
    if (code === '0x') return undefined
    const contract = this.#index.findByCode(hexToBytes(code)) ?? this.#options.deployed?.get(key)
    this.#found.set(key, contract)
    return contract
  }

  /** A call and all under it, with the source line of each that failed. */
  async describeCall(root: TracedCall): Promise<DescribedCall> {
    // A contract whose creation was undone has no code on the chain, so it is known by its initcode.
    const contracts = new Map<string, contract | undefined>()
    const visit = async (call: TracedCall) => {
      if (isCreation(call))
        contracts.set(call.to, this.#index.findByInitcode(hexToBytes(call.input)))
      if (!contracts.has(call.to) || (isCreation(call) && !call.error && !contracts.get(call.to)))
        contracts.set(call.to, await this.identify(call.to))
      for (const child of call.children) if ('kind' in child) await visit(child)
    }
    await visit(root)
    const findSource = (call: TracedCall) => findSourceLine(contracts.get(call.to), call)
    return describeCall(root, { ...this.#getOptions(contracts), findSource })
  }

  /** Such as `Transfer(from: alice, to: bob, value: 1)`. */
  async describeLog(log: Log): Promise<string> {
    const contract = await this.identify(log.address)
    return describeLog(log, this.#getOptions(new Map([[log.address, contract]])))
  }

  /** A decoded value of an ABI type, as it is shown in a call. */
  formatValue(parameter: AbiParameter, value: unknown): string {
    return formatValue(toPlain(parameter), toLists(parameter, value), this.#getOptions().labels)
  }

  #getOptions(contracts: ReadonlyMap<string, contract | undefined> = this.#found): DecodeOptions {
    const { names, deployed } = this.#options
    const find = (address: Address) => contracts.get(address) ?? this.#found.get(address)
    return {
      abis: [...this.#options.contracts, ...(deployed?.values() ?? [])].map(
        ({ abi }) => abi as Abi,
      ),
      getAbi: (address) => find(address)?.abi as Abi | undefined,
      labels: {
        get: (address) => names?.get(address) ?? find(address)?.name,
        isUnique: (address) => names?.has(address) ?? false,
      },
    }
  }
}

/** viem decodes a struct whose fields have names to an object. */
function toLists(parameter: AbiParameter, value: unknown): unknown {
  if (!('components' in parameter)) return value
  const { type, components } = parameter
  if (type.endsWith(']')) {
    const item = { ...parameter, type: type.slice(0, type.lastIndexOf('[')) }
    return (value as unknown[]).map((each) => toLists(item, each))
  }
  const fields = value as Record<string | number, unknown>
  return components.map((each, at) =>
    toLists(each, fields[Array.isArray(value) ? at : `${each.name}`]),
  )
}

/** Code that the compiler made, such as an overflow check, counts as the line that led to it. */
function findSourceLine(
  contract: KnownContract | undefined,
  call: TracedCall,
): SourceLine | undefined {
  const map = contract?.sourceMaps?.[isCreation(call) ? 'bytecode' : 'deployedBytecode']
  for (const pc of (map && call.pcs) ?? []) {
    const [, index = -1, line] = map?.runs.findLast(([start]) => start <= pc) ?? []
    const file = map?.files[index]
    if (file === undefined || line === undefined) continue
    return { file, line, text: contract?.sources?.[file]?.split('\n')[line - 1]?.trim() }
  }
  return undefined
}
