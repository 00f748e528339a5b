import { readWord } from './bytes.js'
import type { Code } from './code.js'
import { type Evaluate, type Operation, operations } from './operations.js'
import type { Word } from './word.js'

// Two thirds of what a contract runs only moves words about the stack. So a straight run of
// bytecode is read once, with cells standing in for the words. PUSH, DUP, SWAP, POP and jumps to a
// fixed place move cells at that time, and cost nothing later. What is left is a list of steps.

const POP = 0x50
const JUMP = 0x56
const JUMPI = 0x57
const JUMPDEST = 0x5b
const PUSH0 = 0x5f
const PUSH32 = 0x7f
const DUP16 = 0x8f
const SWAP16 = 0x9f

/** Holds a word while a block runs. */
type Cell = { value: Word; isConstant: boolean }

export type Step = { evaluate: Evaluate; a: Cell; b: Cell; result: Cell }

/** A cell, and a place on the frame's stack. */
export type Transfer = { cell: Cell; offset: number }

const constant = (value: Word): Cell => ({ value, isConstant: true })
const variable = (): Cell => ({ value: 0, isConstant: false })
const never = constant(0)
const always = constant(1)

/** How many blocks may hand their cells on, one to the next, before the stack is written. */
const maxChainLength = 12

/**
 * A basic block: bytecode that runs to its end unless it halts. Offsets count from the top of the
 * frame's stack, as it was when the first block of the chain began.
 */
export class Block {
  readonly pc: number
  /** The fixed gas of all its opcodes, but for `instruction`. */
  gas = 0
  /** The stack shrinks and grows as far as these offsets. */
  lowest: number
  highest: number
  /** Copied from the stack before the steps. */
  readonly reads: Transfer[] = []
  readonly steps: Step[] = []
  /** After the steps, the block jumps to `target` if `condition` is not zero, or goes on at `end`. */
  condition: Cell = never
  target: Cell = never
  end: number
  /** The opcode at `end`, if it is one that needs the frame's own stack. */
  instruction: number | undefined
  /** Copied to the stack at the end of a chain. It is absent if the chain goes on. */
  readonly writes: Transfer[] | undefined
  /** The offset of the stack's top. */
  top: number
  /** The next blocks of the chain, once they have been needed. */
  ifTaken: Block | undefined
  ifNotTaken: Block | undefined
  /** How many opcodes it covers. */
  length = 0
  /** The cell at each offset that the chain has touched, and the cell that was read from there. */
  readonly #cells: Map<number, Cell>
  readonly #originals: Map<number, Cell>
  readonly #chainLength: number

  /** Reads at most `maxLength` opcodes from `pc`, carrying on with the cells of `previous`. */
  constructor(code: Code, pc: number, maxLength: number, previous?: Block) {
    this.pc = pc
    this.end = pc
    this.top = previous?.top ?? 0
    this.lowest = this.top
    this.highest = this.top
    this.#cells = new Map(previous ? previous.#cells : [])
    this.#originals = new Map(previous ? previous.#originals : [])
    this.#chainLength = previous ? previous.#chainLength + 1 : 1
    while (this.length < maxLength && this.condition === never && this.instruction === undefined) {
      this.#readOpcode(code)
      this.length++
    }
    const goesOn =
      this.#chainLength < maxChainLength &&
      this.condition !== never &&
      isFixedTarget(code, this.target)
    this.writes = goesOn ? undefined : this.#listWrites()
  }

  #readOpcode(code: Code): void {
    // Code that runs off its end stops.
    const opcode = code.bytes[this.end] ?? 0x00
    const operation = operations.get(opcode)
    let next = this.end + 1
    if (operation) this.#addOperation(operation)
    else if (opcode >= PUSH0 && opcode <= PUSH32) {
      this.gas += opcode === PUSH0 ? 2 : 3
      this.#push(constant(readWord(code.bytes, next, opcode - PUSH0)))
      next += opcode - PUSH0
    } else if (opcode > PUSH32 && opcode <= DUP16) {
      this.gas += 3
      this.#push(this.#get(this.top - (opcode - PUSH32) + 1))
    } else if (opcode > DUP16 && opcode <= SWAP16) {
      this.gas += 3
      const other = this.top - (opcode - DUP16)
      const [upper, lower] = [this.#get(this.top), this.#get(other)]
      this.#cells.set(this.top, lower).set(other, upper)
    } else if (opcode === POP) {
      this.gas += 2
      this.lowest = Math.min(this.lowest, --this.top)
    } else if (opcode === JUMPDEST) this.gas += 1
    else if (opcode === JUMP) {
      this.gas += 8
      this.target = this.#pop()
      if (isFixedTarget(code, this.target)) next = this.target.value as number
      else this.condition = always
    } else if (opcode === JUMPI) {
      this.gas += 10
      this.target = this.#pop()
      this.condition = this.#pop()
    } else {
      this.instruction = opcode
      return
    }
    this.end = next
  }

  #addOperation({ gas, inputs, outputs, evaluate, fold }: Operation): void {
    this.gas += gas
    const a = inputs > 0 ? this.#pop() : never
    const b = inputs > 1 ? this.#pop() : never
    const isKnown = fold && a.isConstant && b.isConstant
    const result = isKnown ? constant(fold(a.value, b.value)) : variable()
    if (!isKnown) this.steps.push({ evaluate, a, b, result })
    if (outputs > 0) this.#push(result)
  }

  #get(offset: number): Cell {
    this.lowest = Math.min(this.lowest, offset - 1)
    let cell = this.#cells.get(offset)
    if (!cell) {
      cell = variable()
      this.reads.push({ cell, offset })
      this.#cells.set(offset, cell)
      this.#originals.set(offset, cell)
    }
    return cell
  }

  #pop(): Cell {
    return this.#get(this.top--)
  }

  #push(cell: Cell): void {
    this.#cells.set(++this.top, cell)
    this.highest = Math.max(this.highest, this.top)
  }

  #listWrites(): Transfer[] {
    const writes: Transfer[] = []
    for (const [offset, cell] of this.#cells)
      if (offset <= this.top && cell !== this.#originals.get(offset)) writes.push({ cell, offset })
    return writes
  }
}

function isFixedTarget(code: Code, { isConstant, value }: Cell): boolean {
  return isConstant && code.isJumpTarget(value)
}
