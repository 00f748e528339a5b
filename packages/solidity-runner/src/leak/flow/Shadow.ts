import type { FrameView } from '@shieldkit/evm/internal'
import { joinBytes, type SecretBytes, sliceBytes, writeBytes } from './secretBytes.js'
import type { Operand, Term } from './terms.js'

/** The word of a frame's stack at `depth`, as an offset or a size. */
export const numberAt = (frame: FrameView, depth: number): number => Number(frame.peek(depth))

/** What is secret in one frame's stack, memory and data. */
export class Shadow {
  readonly stack: (Term | undefined)[] = []
  readonly memory: SecretBytes = []
  readonly calldata: SecretBytes
  /** The input of the call that it is making, or its own result as it ends. */
  outgoing: SecretBytes = []
  returnData: SecretBytes = []
  /** Ends the last instruction, once that has succeeded and its result is on the stack. */
  finish: ((result: bigint) => Operand | undefined) | undefined

  constructor(calldata: SecretBytes) {
    this.calldata = calldata
  }

  termAt(depth: number): Term | undefined {
    return this.stack[this.stack.length - 1 - depth]
  }

  /** The range of memory whose offset is on the stack at `depth`, with its size under that. */
  read(frame: FrameView, depth: number): SecretBytes {
    return sliceBytes(this.memory, numberAt(frame, depth), numberAt(frame, depth + 1))
  }

  /** It waits for the instruction to succeed, since only gas bounds the offset and the size. */
  write(offset: number, size: number, source: SecretBytes): void {
    if (source.length === 0 && offset >= this.memory.length) return
    this.finish = () => void writeBytes(this.memory, offset, size, source)
  }

  /** Copies from `source` as `CALLDATACOPY` and its kin do. */
  copy(frame: FrameView, source: SecretBytes): void {
    const size = numberAt(frame, 2)
    this.write(numberAt(frame, 0), size, sliceBytes(source, numberAt(frame, 1), size))
  }

  /** Loads a word from `source` as `MLOAD` does. */
  load(frame: FrameView, source: SecretBytes): void {
    const bytes = sliceBytes(source, numberAt(frame, 0), 32)
    if (bytes.length > 0) this.finish = (word) => joinBytes(bytes, word)
  }

  /** Makes a call whose input's offset is on the stack at `depth`, above its output's. */
  call(frame: FrameView, depth: number): void {
    const [offset, size] = [numberAt(frame, depth + 2), numberAt(frame, depth + 3)]
    this.outgoing = this.read(frame, depth)
    this.finish = () =>
      void writeBytes(this.memory, offset, Math.min(size, this.returnData.length), this.returnData)
  }
}
