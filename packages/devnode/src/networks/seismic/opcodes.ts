import { EVMError } from '@ethereumjs/evm'
import { encodeErrorResult, hexToBytes } from 'viem'
import type { Frame, Opcode, OpcodeHost } from '../../evm/types.js'
import type { Slot } from '../../state/state.js'

const SLOAD = 0x54
const SSTORE = 0x55
const storeSentryGas = 2300n

const errorAbi = [{ type: 'error', name: 'Error', inputs: [{ type: 'string' }] }] as const

/** Reverts the current frame only, as `revert("reason")` would. */
function revertWithReason(frame: Frame, reason: string): void {
  frame.interpreter.revert(hexToBytes(encodeErrorResult({ abi: errorAbi, args: [reason] })))
}

function checkMayStore({ interpreter }: Frame): void {
  const { STATIC_STATE_CHANGE, OUT_OF_GAS } = EVMError.errorMessages
  if (interpreter.isStatic()) throw new EVMError(STATIC_STATE_CHANGE)
  if (interpreter.getGasLeft() <= storeSentryGas) throw new EVMError(OUT_OF_GAS)
}

/** The opcodes of flagged storage, and the block time in milliseconds. */
export function createOpcodes(host: OpcodeHost): Opcode[] {
  const owner = (frame: Frame) => frame.interpreter.getAddress().toString()
  const slotOnStack = (frame: Frame): Slot =>
    host.state.getSlot(owner(frame), frame.stack.peek()[0] as bigint)
  const standardGas = (opcode: number) =>
    host.standardGas.get(opcode) as NonNullable<Opcode['gasFunction']>

  function store(frame: Frame, isPrivate: boolean): void {
    const [key, value] = frame.stack.popN(2) as [bigint, bigint]
    host.state.setSlot(owner(frame), key, { value, isPrivate })
  }

  return [
    {
      opcode: SLOAD,
      opcodeName: 'SLOAD',
      baseFee: 0,
      gasFunction: standardGas(SLOAD),
      logicFunction(frame: Frame) {
        const { value, isPrivate } = host.state.getSlot(owner(frame), frame.stack.pop())
        if (isPrivate) revertWithReason(frame, 'SLOAD cannot read a private slot')
        frame.stack.push(value)
      },
    },
    {
      opcode: SSTORE,
      opcodeName: 'SSTORE',
      baseFee: 0,
      async gasFunction(frame, gas, common) {
        checkMayStore(frame)
        // Check before charging gas: SSTORE costs less when the value is unchanged, so its price
        // would confirm a guess at the private value.
        if (slotOnStack(frame).isPrivate)
          revertWithReason(frame, 'SSTORE cannot write a private slot')
        return standardGas(SSTORE)(frame, gas, common)
      },
      logicFunction: (frame: Frame) => store(frame, false),
    },
    {
      opcode: 0xb0,
      opcodeName: 'CLOAD',
      baseFee: 2100,
      logicFunction(frame: Frame) {
        frame.stack.push(host.state.getSlot(owner(frame), frame.stack.pop()).value)
      },
    },
    {
      opcode: 0xb1,
      opcodeName: 'CSTORE',
      baseFee: 22_100,
      gasFunction(frame: Frame, gas: bigint) {
        checkMayStore(frame)
        return gas
      },
      logicFunction(frame: Frame) {
        const { value, isPrivate } = slotOnStack(frame)
        if (!isPrivate && value !== 0n)
          revertWithReason(frame, 'CSTORE cannot write a public slot in use')
        store(frame, true)
      },
    },
    {
      opcode: 0x4b,
      opcodeName: 'TIMESTAMP_MS',
      baseFee: 2,
      logicFunction: (frame: Frame) => frame.stack.push(BigInt(host.block.timestampMs)),
    },
  ]
}
