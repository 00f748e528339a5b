/** Why a frame stopped abnormally. None says where, since that may depend on a private value. */
export type HaltReason =
  | 'out of gas'
  | 'stack underflow'
  | 'stack overflow'
  | 'invalid JUMP'
  | 'invalid opcode'
  | 'value out of range'
  | 'static state change'
  | 'initcode exceeds max initcode size'

/** It is not an `Error`, since contracts halt often and a stack trace is slow to capture. */
export class Halt {
  readonly reason: HaltReason

  constructor(reason: HaltReason) {
    this.reason = reason
  }
}

/** Ends the running frame, which loses all its gas. */
export function halt(reason: HaltReason): never {
  throw new Halt(reason)
}
