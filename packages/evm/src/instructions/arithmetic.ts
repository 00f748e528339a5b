import type { Frame, Instruction } from '../frame.js'
import { addmod, byteLength, exp, mulmod } from '../word.js'

const withModulus = (evaluate: typeof addmod) => (frame: Frame) =>
  frame.push(evaluate(frame.pop(), frame.pop(), frame.pop()))

function power(frame: Frame): void {
  const [base, exponent] = [frame.pop(), frame.pop()]
  frame.useGas(50 * byteLength(exponent))
  frame.push(exp(base, exponent))
}

/** The arithmetic that takes three words, or has no fixed price. The rest are operations. */
export const arithmeticInstructions: Instruction[] = [
  { opcode: 0x08, name: 'ADDMOD', gas: 8, inputs: 3, run: withModulus(addmod) },
  { opcode: 0x09, name: 'MULMOD', gas: 8, inputs: 3, run: withModulus(mulmod) },
  { opcode: 0x0a, name: 'EXP', gas: 10, inputs: 2, run: power },
]
