import type { State } from '@shieldkit/evm/internal'
import type { Hex } from 'viem'
import { toBytes } from '../vm/abi.js'

const [push1, push32] = [0x60, 0x7f]
const [jump, jumpi, jumpdest] = [0x56, 0x57, 0x5b]

/** The constants in code. Jump targets are most of what it pushes, and are left out. */
function readConstants(hex: Hex): bigint[] {
  const code = toBytes(hex)
  const constants: bigint[] = []
  for (let pc = 0; pc < code.length; pc++) {
    const opcode = code[pc] as number
    if (opcode < push1 || opcode > push32) continue
    const size = opcode - push1 + 1
    const value = BigInt(`0x0${hex.slice(4 + pc * 2, 4 + (pc + size) * 2)}`)
    pc += size
    const isJumpedTo = code[pc + 1] === jump || code[pc + 1] === jumpi
    if (!isJumpedTo && !(size === 2 && code[Number(value)] === jumpdest)) constants.push(value)
  }
  return constants
}

/** Words that mean something to the contracts under test, and so make better guesses than chance. */
export class Dictionary {
  readonly words: bigint[] = []
  readonly addresses: bigint[] = []
  readonly #known = new Set<bigint>()

  /** Takes the addresses, constants and stored values that `state` adds to the one under it. */
  constructor(state: State) {
    const { accounts, slots } = state.listChanges()
    this.add(0n)
    for (const address of accounts) {
      this.addresses.push(BigInt(address))
      for (const constant of readConstants(state.getCode(address))) this.#addAround(constant)
    }
    for (const [address, key] of slots) this.#addAround(state.getSlot(address, key).value)
  }

  add(word: bigint): void {
    if (this.#known.has(word)) return
    this.#known.add(word)
    this.words.push(word)
    if (word >> 140n > 0n && word >> 160n === 0n) this.addresses.push(word)
  }

  /** Drops what was added since `words` and `addresses` had these lengths. */
  truncate(wordCount: number, addressCount: number): void {
    for (const word of this.words.splice(wordCount)) this.#known.delete(word)
    this.addresses.length = addressCount
  }

  #addAround(word: bigint): void {
    this.add(word)
    const isAddressOrHash = word >> 140n > 0n
    if (word > 0n && !isAddressOrHash) for (const near of [word - 1n, word + 1n]) this.add(near)
  }
}
