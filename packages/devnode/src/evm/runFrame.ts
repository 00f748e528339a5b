import { type EVM, EVMError, type getOpcodesForHF } from '@ethereumjs/evm'
import { bytesToBigInt, setLengthRight } from '@ethereumjs/util'
import type { Frame } from './types.js'

type Table = ReturnType<typeof getOpcodesForHF>['opcodeMap']
type Operation = Table[number]
type Rules = { table: Table; common: EVM['common'] }

/** What is worked out once for a contract's code. A pushed value is decoded when first met. */
type Analysis = { jumpTargets: Uint8Array; pushes: (bigint | undefined)[] }

const JUMPDEST = 0x5b
const PUSH0 = 0x5f
const PUSH32 = 0x7f
const DUP16 = 0x8f
const SWAP16 = 0x9f

const analyses = new WeakMap<Uint8Array, Analysis>()

function analyse(code: Uint8Array): Analysis {
  const known = analyses.get(code)
  if (known) return known
  const jumpTargets = new Uint8Array(code.length)
  for (let at = 0; at < code.length; at++) {
    const opcode = code[at] as number
    if (opcode === JUMPDEST) jumpTargets[at] = 1
    else if (opcode > PUSH0 && opcode <= PUSH32) at += opcode - PUSH0
  }
  const analysis = { jumpTargets, pushes: new Array(code.length) }
  analyses.set(code, analysis)
  return analysis
}

/** Runs opcodes of fixed price until it meets one that must be awaited, or the code's end. */
function runStraight(
  frame: Frame,
  { table, common }: Rules,
  pushes: Analysis['pushes'],
): Operation | undefined {
  const { code, stack } = frame
  // Gas is counted in a number meanwhile, since each step with a bigint allocates.
  let gas = Number(frame.gasLeft)
  let operation: Operation | undefined
  for (let at = frame.programCounter; at < code.length; at = frame.programCounter) {
    const opcode = code[at] as number
    const { opcodeInfo, opHandler } = table[opcode] as Operation
    if (opcodeInfo.dynamicGas || opcodeInfo.isAsync || endsOrReadsGas[opcodeInfo.code]) {
      operation = table[opcode]
      break
    }
    gas -= opcodeInfo.fee
    if (gas < 0) throw new EVMError(EVMError.errorMessages.OUT_OF_GAS)
    frame.programCounter = at + 1
    if (opcode <= PUSH0 || opcode > SWAP16) opHandler(frame, common)
    else if (opcode > DUP16) stack.swap(opcode - DUP16)
    else if (opcode > PUSH32) stack.dup(opcode - PUSH32)
    else {
      const size = opcode - PUSH0
      pushes[at] ??= bytesToBigInt(setLengthRight(code.subarray(at + 1, at + 1 + size), size))
      stack.push(pushes[at] as bigint)
      frame.programCounter += size
    }
  }
  frame.gasLeft = BigInt(gas)
  return operation
}

/** STOP, GAS and INVALID. Any other halt at a fixed price burns all the gas, whatever is left. */
const endsOrReadsGas = Array.from({ length: 256 }, (_, code) => [0x00, 0x5a, 0xfe].includes(code))

/**
 * Runs a frame's code, and throws an `EVMError` if it halts. EthereumJS's own loop awaits every
 * opcode, and decodes the whole contract again for every call.
 */
export async function runFrame(frame: Frame, rules: Rules): Promise<void> {
  const { interpreter } = frame
  const { common } = rules
  const { jumpTargets, pushes } = analyse(frame.code)
  frame.validJumps = jumpTargets
  for (;;) {
    const operation = runStraight(frame, rules, pushes)
    if (!operation) return
    const { opcodeInfo, gasHandler, opHandler } = operation
    if (opcodeInfo.isInvalid) throw new EVMError(EVMError.errorMessages.INVALID_OPCODE)
    const { code, dynamicGas, feeBigInt, isAsync } = opcodeInfo
    frame.opCode = code
    interpreter.useGas(dynamicGas ? await gasHandler(frame, feeBigInt, common) : feeBigInt)
    frame.programCounter++
    if (isAsync) await opHandler(frame, common)
    else opHandler(frame, common)
  }
}
