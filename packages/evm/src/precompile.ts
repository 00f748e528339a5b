import { noBytes } from './bytes.js'
import { LoadError } from './crypto/loadPairingCurve.js'
import type { Outcome } from './inspector.js'

/**
 * Called after every few milliseconds of work. It may throw to end the run, or return a promise
 * to let other tasks go first.
 */
export type Interrupt = () => void | Promise<void>

export type Precompile = {
  address: number
  /** Whether its first use in a transaction costs what an ordinary account's does (EIP-2929). */
  startsCold?: boolean
  /** Whether code that a test has put at its address runs in its place. */
  yieldsToCode?: boolean
  /** Either of these may throw on bad input. That fails the call, and burns its gas. */
  gas(input: Uint8Array): number
  /** One whose work grows with its input awaits `interrupt` between the parts of that work. */
  run(input: Uint8Array, interrupt: Interrupt): Uint8Array | Promise<Uint8Array>
}

/** Checks that an input has from `min` to `max` bytes. */
export function checkLength(input: Uint8Array, min: number, max: number = min): void {
  if (input.length < min || input.length > max) throw new RangeError('Wrong input length.')
}

export async function runPrecompile(
  precompile: Precompile,
  input: Uint8Array,
  gas: number,
  interrupt: Interrupt | undefined,
): Promise<Outcome> {
  let isInterrupted = false
  async function checkInterrupt(): Promise<void> {
    isInterrupted = true
    await interrupt?.()
    isInterrupted = false
  }
  try {
    const gasLeft = gas - precompile.gas(input)
    if (gasLeft < 0) return { error: 'out of gas', output: noBytes, gasLeft: 0 }
    return { error: undefined, output: await precompile.run(input, checkInterrupt), gasLeft }
  } catch (error) {
    // These say nothing of the input, so they end the whole run. A contract must not catch them.
    if (isInterrupted || error instanceof LoadError) throw error
    return { error: 'invalid precompile input', output: noBytes, gasLeft: 0 }
  }
}
