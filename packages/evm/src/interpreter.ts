import { Block, type Step, type Transfer } from './block.js'
import type { Code } from './code.js'
import { type Frame, type Instruction, maxStackSize } from './frame.js'
import { halt } from './halt.js'
import { isZero, type Word } from './word.js'

/** A chain's instructions, by opcode. */
export type InstructionSet = readonly (Instruction | undefined)[]

export function createInstructionSet(instructions: readonly Instruction[]): InstructionSet {
  return Array.from({ length: 256 }, (_, at) => instructions.find(({ opcode }) => opcode === at))
}

const maxBlockLength = 256

/** By program counter: the blocks that start a chain, and blocks of one opcode for stepping. */
type Blocks = { whole: (Block | undefined)[]; single: Map<number, Block> }

/** A block is read when it is first reached. */
let blocksByCode = new WeakMap<Code, Blocks>()
/** Roughly the bytes that all blocks take. Past the limit, they are dropped and made again. */
let cachedBytes = 0
const maxCachedBytes = 64_000_000

function getBlocks(code: Code): Blocks {
  if (cachedBytes > maxCachedBytes) {
    blocksByCode = new WeakMap()
    cachedBytes = 0
  }
  let blocks = blocksByCode.get(code)
  if (!blocks) {
    blocks = { whole: new Array(code.bytes.length + 1).fill(undefined), single: new Map() }
    blocksByCode.set(code, blocks)
    cachedBytes += 8 * code.bytes.length
  }
  return blocks
}

function readBlock(code: Code, pc: number, previous?: Block, maxLength = maxBlockLength): Block {
  const block = new Block(code, pc, maxLength, previous)
  cachedBytes += 2000 + 100 * block.length
  return block
}

/**
 * Runs a frame until it ends, waits for a child, or has used about `gasSlice` gas. Throws a `Halt`
 * if the frame stops abnormally.
 */
export function interpret(frame: Frame, instructions: InstructionSet, gasSlice: number): void {
  const { code } = frame
  const blocks = getBlocks(code).whole
  const pauseAt = frame.gas - gasSlice
  do {
    blocks[frame.pc] ??= readBlock(code, frame.pc)
    runChain(frame, instructions, blocks[frame.pc] as Block)
  } while (frame.gas > pauseAt && !frame.outcome && !frame.child)
}

/** Runs one opcode, for an inspector that watches each. */
export function interpretOne(frame: Frame, instructions: InstructionSet): void {
  const { code, pc } = frame
  const { single } = getBlocks(code)
  if (!single.has(pc)) single.set(pc, readBlock(code, pc, undefined, 1))
  runChain(frame, instructions, single.get(pc) as Block)
}

/** Runs a block, and those that it hands its cells to. Then brings the stack up to date. */
function runChain(frame: Frame, instructions: InstructionSet, first: Block): void {
  const { code, stack, top } = frame
  let block = first
  for (;;) {
    frame.pc = block.pc
    frame.useGas(block.gas)
    if (top + block.lowest < -1) halt('stack underflow')
    if (top + block.highest >= maxStackSize) halt('stack overflow')
    // Loops over an index are much faster here than `for…of`.
    const { reads, steps, writes } = block
    for (let index = 0; index < reads.length; index++) {
      const { cell, offset } = reads[index] as Transfer
      cell.value = stack[top + offset] as Word
    }
    for (let index = 0; index < steps.length; index++) {
      const { evaluate, a, b, result } = steps[index] as Step
      result.value = evaluate(a.value, b.value, frame)
    }
    const isTaken = !isZero(block.condition.value)
    if (writes) {
      for (let index = 0; index < writes.length; index++) {
        const { cell, offset } = writes[index] as Transfer
        stack[top + offset] = cell.value
      }
      frame.top = top + block.top
      if (isTaken && !code.isJumpTarget(block.target.value)) halt('invalid JUMP')
      frame.pc = isTaken ? (block.target.value as number) : block.end
      if (block.instruction !== undefined) runInstruction(frame, instructions[block.instruction])
      return
    }
    if (isTaken) block = block.ifTaken ??= readBlock(code, block.target.value as number, block)
    else block = block.ifNotTaken ??= readBlock(code, block.end, block)
  }
}

function runInstruction(frame: Frame, instruction: Instruction | undefined): void {
  if (!instruction) halt('invalid opcode')
  frame.useGas(instruction.gas)
  if (frame.top + 1 < instruction.inputs) halt('stack underflow')
  instruction.run(frame)
  if (frame.top >= maxStackSize) halt('stack overflow')
  // A frame that has ended or is waiting stays on its instruction, where an inspector can see it.
  if (!frame.outcome && !frame.child) frame.pc++
}
