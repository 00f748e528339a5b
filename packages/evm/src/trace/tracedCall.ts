import { type Address, bytesToHex, type Hex, numberToHex } from 'viem'
import type { FrameMessage } from '../inspector.js'
import type { Log } from '../types.js'
import type { RecordedCall } from './callRecorder.js'

/** A call or creation as JSON, with the calls and logs that it led to. It holds plaintext. */
export type TracedCall = {
  kind: FrameMessage['kind']
  from: Address
  /** Whose code ran. */
  to: Address
  value: Hex
  input: Hex
  gasUsed: number
  /** `'revert'`, `'aborted'` if the run was cut off, or why the EVM halted. Absent on success. */
  error?: string | undefined
  output: Hex
  /** In a call that failed: the program counters that it ran last, the latest first. */
  pcs?: number[] | undefined
  children: (TracedCall | Log)[]
}

export function toTracedCall({ message, outcome, children, pcs }: RecordedCall): TracedCall {
  return {
    kind: message.kind,
    from: message.caller,
    to: message.codeAddress,
    value: numberToHex(message.value),
    input: bytesToHex(message.input),
    gasUsed: Math.max(message.gas - (outcome?.gasLeft ?? 0), 0),
    error: outcome ? outcome.error : 'aborted',
    output: outcome ? bytesToHex(outcome.output) : '0x',
    pcs,
    children: children.map((child) => ('message' in child ? toTracedCall(child) : child)),
  }
}
