import { readWord } from './bytes.js'
import type { Frame } from './frame.js'
import * as word from './word.js'

type Word = word.Word

/** `a` was the top of the stack, and `b` the item under it. */
export type Evaluate = (a: Word, b: Word, frame: Frame) => Word

/**
 * An opcode that can run in the middle of a block: it takes at most two words, and doesn't look at
 * the stack, the program counter or the gas that is left. The other opcodes are `Instruction`s.
 */
export type Operation = {
  gas: number
  inputs: number
  outputs: number
  evaluate: Evaluate
  /** The same function, if the result depends on the inputs alone. */
  fold: ((a: Word, b: Word) => Word) | undefined
}

type Row<Run> = [opcode: number, name: string, gas: number, inputs: number, evaluate: Run]

const arithmetic: Row<(a: Word, b: Word) => Word>[] = [
  [0x01, 'ADD', 3, 2, word.add],
  [0x02, 'MUL', 5, 2, word.mul],
  [0x03, 'SUB', 3, 2, word.sub],
  [0x04, 'DIV', 5, 2, word.div],
  [0x05, 'SDIV', 5, 2, word.sdiv],
  [0x06, 'MOD', 5, 2, word.mod],
  [0x07, 'SMOD', 5, 2, word.smod],
  [0x0b, 'SIGNEXTEND', 5, 2, word.signextend],
  [0x10, 'LT', 3, 2, word.lt],
  [0x11, 'GT', 3, 2, (a, b) => word.lt(b, a)],
  [0x12, 'SLT', 3, 2, word.slt],
  [0x13, 'SGT', 3, 2, (a, b) => word.slt(b, a)],
  [0x14, 'EQ', 3, 2, (a, b) => (a === b ? 1 : 0)],
  [0x15, 'ISZERO', 3, 1, (a) => (word.isZero(a) ? 1 : 0)],
  [0x16, 'AND', 3, 2, word.and],
  [0x17, 'OR', 3, 2, word.or],
  [0x18, 'XOR', 3, 2, word.xor],
  [0x19, 'NOT', 3, 1, word.not],
  [0x1a, 'BYTE', 3, 2, word.byte],
  [0x1b, 'SHL', 3, 2, word.shl],
  [0x1c, 'SHR', 3, 2, word.shr],
  [0x1d, 'SAR', 3, 2, word.sar],
]

function load(offset: Word, _: Word, frame: Frame): Word {
  frame.useMemory(offset, 32)
  return frame.memory.load(offset as number)
}

function store(offset: Word, value: Word, frame: Frame): Word {
  frame.useMemory(offset, 32)
  frame.memory.store(offset as number, value)
  return 0
}

const reads: Row<Evaluate>[] = [
  [0x34, 'CALLVALUE', 2, 0, (_a, _b, { message }) => word.toWord(message.value)],
  [0x35, 'CALLDATALOAD', 3, 1, (offset, _, { calldata }) => readWord(calldata, offset)],
  [0x36, 'CALLDATASIZE', 2, 0, (_a, _b, { calldata }) => calldata.length],
  [0x3d, 'RETURNDATASIZE', 2, 0, (_a, _b, { returnData }) => returnData.length],
  [0x51, 'MLOAD', 3, 1, load],
]

const MSTORE = 0x52

/** By opcode. */
export const operations: ReadonlyMap<number, Operation> = new Map<number, Operation>([
  ...arithmetic.map(
    ([opcode, , gas, inputs, evaluate]) =>
      [opcode, { gas, inputs, outputs: 1, evaluate, fold: evaluate }] as const,
  ),
  ...reads.map(
    ([opcode, , gas, inputs, evaluate]) =>
      [opcode, { gas, inputs, outputs: 1, evaluate, fold: undefined }] as const,
  ),
  [MSTORE, { gas: 3, inputs: 2, outputs: 0, evaluate: store, fold: undefined }],
])

/** The result of an arithmetic opcode, outside any frame. `a` is the top of the stack. */
export function evaluateOpcode(opcode: number, a: bigint, b: bigint): bigint {
  const fold = operations.get(opcode)?.fold
  if (!fold) throw new RangeError(`Opcode ${opcode} does not depend on its inputs alone.`)
  return BigInt(fold(word.toWord(a), word.toWord(b)))
}
