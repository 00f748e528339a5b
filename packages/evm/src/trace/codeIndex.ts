import { hexToBytes } from 'viem'

type Compiled = { bytecode?: string | undefined; deployedBytecode?: string | undefined }

/** Recognises compiled contracts by their code. Where several fit, the first one wins. */
export class CodeIndex<contract extends Compiled> {
  readonly #contracts: readonly contract[]
  readonly #bytes = new Map<string, Uint8Array>()

  constructor(contracts: readonly contract[]) {
    this.#contracts = contracts
  }

  /** The contract whose initcode this is, with or without arguments after it. */
  findByInitcode(initcode: Uint8Array): contract | undefined {
    return this.#find('bytecode', initcode, (length) => length <= initcode.length)
  }

  /** The contract that has this code once deployed. */
  findByCode(code: Uint8Array): contract | undefined {
    return this.#find('deployedBytecode', code, (length) => length === code.length)
  }

  /**
   * An artifact has zeros for its immutables, and placeholders for its libraries, so a zero fits any
   * byte. An exact match comes first: two builds may differ only in a constant that was zero.
   */
  #find(field: keyof Compiled, code: Uint8Array, fits: (length: number) => boolean) {
    let similar: contract | undefined
    for (const contract of this.#contracts) {
      const hex = contract[field] ?? '0x'
      if (hex === '0x' || !fits(hex.length / 2 - 1)) continue
      const own = this.#toBytes(hex)
      if (own.every((byte, at) => byte === code[at])) return contract
      const hasGaps = field === 'deployedBytecode' || hex.includes('_')
      if (hasGaps && own.every((byte, at) => byte === 0 || byte === code[at])) similar ??= contract
    }
    return similar
  }

  #toBytes(hex: string): Uint8Array {
    const bytes =
      this.#bytes.get(hex) ?? hexToBytes(`0x${hex.slice(2).replace(/__.{36}__/g, '0'.repeat(40))}`)
    this.#bytes.set(hex, bytes)
    return bytes
  }
}
