import { emptyTop, type Frame, fullTop, type Instruction } from './frame.js'
import { halt } from './halt.js'
import * as word from './word.js'

type Word = word.Word

/** The fixed gas and the number of stack inputs of each opcode in the interpreter's `switch`. */
const builtIns: [opcodes: number[], gas: number, inputs: number][] = [
  [[0x01, 0x03, 0x10, 0x11, 0x12, 0x13, 0x14, 0x16, 0x17, 0x18, 0x1a, 0x1b, 0x1c, 0x1d], 3, 2],
  [[0x02, 0x04, 0x05, 0x06, 0x07, 0x0b], 5, 2],
  [[0x08, 0x09], 8, 3],
  [[0x0a, 0x57], 10, 2],
  [[0x15, 0x19, 0x51], 3, 1],
  [[0x50], 2, 1],
  [[0x52], 3, 2],
  [[0x56], 8, 1],
  [[0x5b], 1, 0],
  [[0x5f], 2, 0],
]

/** A chain's opcodes, by number. */
export type InstructionSet = {
  fees: Int32Array
  inputs: Uint8Array
  instructions: (Instruction | undefined)[]
}

/** Of two instructions with one opcode, the later wins. None can replace a built-in one. */
export function createInstructionSet(list: readonly Instruction[]): InstructionSet {
  const set: InstructionSet = {
    fees: new Int32Array(256),
    inputs: new Uint8Array(256),
    instructions: new Array(256).fill(undefined),
  }
  function define(opcode: number, gas: number, inputs: number): void {
    set.fees[opcode] = gas
    set.inputs[opcode] = inputs
  }
  for (const instruction of list) {
    define(instruction.opcode, instruction.gas, instruction.inputs)
    set.instructions[instruction.opcode] = instruction
  }
  for (const [opcodes, gas, inputs] of builtIns)
    for (const opcode of opcodes) define(opcode, gas, inputs)
  for (let n = 1; n <= 32; n++) define(0x5f + n, 3, 0) // PUSHn
  for (let n = 1; n <= 16; n++) define(0x7f + n, 3, n) // DUPn
  for (let n = 1; n <= 16; n++) define(0x8f + n, 3, n + 1) // SWAPn
  return set
}

/**
 * Runs a frame until it ends, waits for a child, or has used `gasSlice` gas. With a slice of zero
 * it runs one instruction. Throws a `Halt` if the frame stops abnormally.
 *
 * Arithmetic, jumps and the stack are handled here, on local variables, because they are nearly
 * all that a contract does. The cases are number literals so that the `switch` is a jump table.
 */
export function interpret(frame: Frame, set: InstructionSet, gasSlice: number): void {
  const { fees, inputs, instructions } = set
  const { code, stack, memory } = frame
  const bytes = code.padded
  let { pc, top, gas } = frame
  const pauseAt = gas - gasSlice
  let next = pc
  try {
    do {
      pc = next++
      const opcode = bytes[pc] as number
      gas -= fees[opcode] as number
      if (gas < 0) halt('out of gas')
      if (top - emptyTop < (inputs[opcode] as number)) halt('stack underflow')
      const a = stack[top] as Word
      const b = stack[top - 1] as Word

      // biome-ignore format: one line for each opcode reads as a table
      switch (opcode) {
        case 0x01: stack[--top] = word.add(a, b); break
        case 0x02: stack[--top] = word.mul(a, b); break
        case 0x03: stack[--top] = word.sub(a, b); break
        case 0x04: stack[--top] = word.div(a, b); break
        case 0x05: stack[--top] = word.sdiv(a, b); break
        case 0x06: stack[--top] = word.mod(a, b); break
        case 0x07: stack[--top] = word.smod(a, b); break
        case 0x08: top -= 2; stack[top] = word.addmod(a, b, stack[top] as Word); break
        case 0x09: top -= 2; stack[top] = word.mulmod(a, b, stack[top] as Word); break
        case 0x0a: // EXP
          gas -= 50 * word.byteLength(b)
          if (gas < 0) halt('out of gas')
          stack[--top] = word.exp(a, b)
          break
        case 0x0b: stack[--top] = word.signextend(a, b); break
        case 0x10: stack[--top] = word.lt(a, b); break
        case 0x11: stack[--top] = word.lt(b, a); break // GT
        case 0x12: stack[--top] = word.slt(a, b); break
        case 0x13: stack[--top] = word.slt(b, a); break // SGT
        case 0x14: stack[--top] = a === b ? 1 : 0; break // EQ
        case 0x15: stack[top] = word.isZero(a) ? 1 : 0; break
        case 0x16: stack[--top] = word.and(a, b); break
        case 0x17: stack[--top] = word.or(a, b); break
        case 0x18: stack[--top] = word.xor(a, b); break
        case 0x19: stack[top] = word.not(a); break
        case 0x1a: stack[--top] = word.byte(a, b); break
        case 0x1b: stack[--top] = word.shl(a, b); break
        case 0x1c: stack[--top] = word.shr(a, b); break
        case 0x1d: stack[--top] = word.sar(a, b); break
        case 0x50: top--; break // POP
        case 0x51: gas = memory.expand(a, 32, gas); stack[top] = memory.load(a as number); break // MLOAD
        case 0x52: gas = memory.expand(a, 32, gas); memory.store(a as number, b); top -= 2; break // MSTORE
        case 0x56: next = code.checkJump(a); top--; break // JUMP
        case 0x57: if (!word.isZero(b)) next = code.checkJump(a); top -= 2; break // JUMPI
        case 0x5b: break // JUMPDEST
        case 0x5f: stack[++top] = 0; break // PUSH0
        case 0x60: stack[++top] = bytes[next++] as number; break // PUSH1
        // PUSH2 to PUSH32
        case 0x61: case 0x62: case 0x63: case 0x64: case 0x65: case 0x66: case 0x67: case 0x68:
        case 0x69: case 0x6a: case 0x6b: case 0x6c: case 0x6d: case 0x6e: case 0x6f: case 0x70:
        case 0x71: case 0x72: case 0x73: case 0x74: case 0x75: case 0x76: case 0x77: case 0x78:
        case 0x79: case 0x7a: case 0x7b: case 0x7c: case 0x7d: case 0x7e: case 0x7f:
          stack[++top] = code.getImmediate(pc, opcode - 0x5f)
          next += opcode - 0x5f
          break
        // DUP1 to DUP16
        case 0x80: case 0x81: case 0x82: case 0x83: case 0x84: case 0x85: case 0x86: case 0x87:
        case 0x88: case 0x89: case 0x8a: case 0x8b: case 0x8c: case 0x8d: case 0x8e: case 0x8f:
          top++
          stack[top] = stack[top - (opcode - 0x7f)] as Word
          break
        // SWAP1 to SWAP16
        case 0x90: case 0x91: case 0x92: case 0x93: case 0x94: case 0x95: case 0x96: case 0x97:
        case 0x98: case 0x99: case 0x9a: case 0x9b: case 0x9c: case 0x9d: case 0x9e: case 0x9f:
          stack[top] = stack[top - (opcode - 0x8f)] as Word
          stack[top - (opcode - 0x8f)] = a
          break
        default:
          frame.pc = pc
          frame.top = top
          frame.gas = gas
          ;(instructions[opcode] ?? halt('invalid opcode')).run(frame)
          if (frame.outcome || frame.child) return
          top = frame.top
          gas = frame.gas
      }
      if (top > fullTop) halt('stack overflow')
    } while (gas > pauseAt)
  } catch (error) {
    frame.pc = pc
    throw error
  }
  frame.pc = next
  frame.top = top
  frame.gas = gas
}
