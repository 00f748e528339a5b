import type { Frame, Instruction } from '../frame.js'
import { checkMayStore, pushSlot, revertWithReason, writeSlot } from '../instructions/storage.js'
import { toWord } from '../word.js'

function loadPrivate(frame: Frame): void {
  const key = BigInt(frame.pop())
  pushSlot(frame, key, frame.host.state.getSlot(frame.message.address, key))
}

function storePrivate(frame: Frame): void {
  checkMayStore(frame)
  // One price for every write, so that the gas tells nothing of the old value or the new.
  frame.useGas(22_100)
  const [key, value] = [BigInt(frame.pop()), BigInt(frame.pop())]
  const current = frame.host.state.getSlot(frame.message.address, key)
  if (!current.isPrivate && current.value !== 0n)
    revertWithReason(frame, 'CSTORE cannot write a public slot in use')
  else writeSlot(frame, key, { value, isPrivate: true })
}

function pushTimestampMs(frame: Frame): void {
  frame.push(toWord(BigInt.asUintN(256, frame.host.environment.timestampMs)))
}

/** The opcodes of flagged storage, and the block time in milliseconds. */
export const instructions: Instruction[] = [
  { opcode: 0x4b, name: 'TIMESTAMP_MS', gas: 2, inputs: 0, run: pushTimestampMs },
  { opcode: 0xb0, name: 'CLOAD', gas: 2100, inputs: 1, run: loadPrivate },
  { opcode: 0xb1, name: 'CSTORE', gas: 0, inputs: 2, run: storePrivate },
]
