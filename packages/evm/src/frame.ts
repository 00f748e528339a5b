import type { Hex } from 'viem'
import { noBytes } from './bytes.js'
import type { Code } from './code.js'
import { halt } from './halt.js'
import type { FrameMessage, Inspector, Outcome, RunContext } from './inspector.js'
import { Memory } from './memory.js'
import type { SlotHashes } from './slotHashes.js'
import type { Substate } from './substate.js'
import type { Word } from './word.js'

/** All that an instruction can reach outside its frame. */
export type Host = RunContext & {
  readonly substate: Substate
  readonly slotHashes: SlotHashes
  readonly inspector: Inspector | undefined
  readonly settings: { codeSizeLimit: number; getBlockHash(number: number): Hex }
}

export const maxStackSize = 1024

/** Those of frames that have ended. Making new ones costs more than most calls do. */
const spareStacks: Word[][] = []
const spareMemories: Memory[] = []

/** One running call or creation. */
export class Frame {
  readonly host: Host
  readonly message: FrameMessage
  readonly code: Code
  readonly calldata: Uint8Array
  readonly memory: Memory = spareMemories.pop() ?? new Memory()
  readonly stack: Word[] = spareStacks.pop() ?? Array.from({ length: maxStackSize + 1 }, () => 0n)
  /** The index of the stack's top item. */
  top = -1
  pc = 0
  gas: number
  returnData: Uint8Array = noBytes
  /** A call or creation that the frame waits for, and how the frame takes in its outcome. */
  child: { message: FrameMessage; resume(outcome: Outcome): void } | undefined
  /** Set when the frame has ended. */
  outcome: Outcome | undefined

  constructor(host: Host, message: FrameMessage, code: Code, calldata: Uint8Array) {
    this.host = host
    this.message = message
    this.code = code
    this.calldata = calldata
    this.gas = message.gas
  }

  pop(): Word {
    return this.stack[this.top--] as Word
  }

  push(word: Word): void {
    this.stack[++this.top] = word
  }

  peek(depth: number): Word {
    return depth <= this.top ? (this.stack[this.top - depth] as Word) : 0
  }

  useGas(amount: number): void {
    if (amount > this.gas) halt('out of gas')
    this.gas -= amount
  }

  /** Pays for memory to reach over a range. */
  useMemory(offset: Word, size: Word): void {
    this.gas = this.memory.expand(offset, size, this.gas)
  }

  /** Pays for a range of memory, and returns it without copying. */
  readMemory(offset: Word, size: Word): Uint8Array {
    this.useMemory(offset, size)
    return this.memory.view(offset, size)
  }

  checkNotStatic(): void {
    if (this.message.isStatic) halt('static state change')
  }

  /** Ends the frame and keeps its gas, as `RETURN` and `REVERT` do. */
  end(output: Uint8Array, error?: 'revert'): void {
    this.outcome = { error, output, gasLeft: this.gas }
  }

  /** Gives the stack and the memory to a later frame. */
  release(): void {
    spareStacks.push(this.stack)
    spareMemories.push(this.memory.recycle())
  }
}

/** An opcode that works on a frame. The interpreter has checked `inputs` and taken `gas`. */
export type Instruction = {
  opcode: number
  name: string
  /** The fixed part of the price. */
  gas: number
  /** How many stack items it takes. */
  inputs: number
  run(frame: Frame): void
}
