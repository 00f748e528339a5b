import { encodeErrorResult, hexToBytes } from 'viem'
import type { Frame, Instruction } from '../frame.js'
import { halt } from '../halt.js'
import type { Slot } from '../state/state.js'
import { toWord } from '../word.js'

const warmGas = 100
const coldGas = 2100
const setGas = 20_000
const resetGas = 2900
const clearRefund = 4800

const errorAbi = [{ type: 'error', name: 'Error', inputs: [{ type: 'string' }] }] as const

/** Reverts the current frame only, as `revert("reason")` would. */
export function revertWithReason(frame: Frame, reason: string): void {
  frame.end(hexToBytes(encodeErrorResult({ abi: errorAbi, args: [reason] })), 'revert')
}

/** Pushes a slot's value, and tells the inspector. */
export function pushSlot(frame: Frame, key: bigint, slot: Slot): void {
  const { host, message } = frame
  host.inspector?.storage?.({ address: message.address, key, slot, isWrite: false }, host)
  frame.push(toWord(slot.value))
}

/** Writes a slot, and tells the inspector. */
export function writeSlot({ host, message }: Frame, key: bigint, slot: Slot): void {
  host.state.setSlot(message.address, key, slot)
  host.inspector?.storage?.({ address: message.address, key, slot, isWrite: true }, host)
}

/** No write is allowed in a static call, or on a transfer's stipend alone (EIP-2200). */
export function checkMayStore(frame: Frame): void {
  frame.checkNotStatic()
  if (frame.gas <= 2300) halt('out of gas')
}

// Only a network's own instructions make a slot private. These two then refuse it.

function load(frame: Frame): void {
  const { host, message } = frame
  const key = BigInt(frame.pop())
  frame.useGas(host.substate.warmSlot(message.address, key) ? coldGas : warmGas)
  const slot = host.state.getSlot(message.address, key)
  if (slot.isPrivate) revertWithReason(frame, 'SLOAD cannot read a private slot')
  else pushSlot(frame, key, slot)
}

function store(frame: Frame): void {
  const { state, original, substate } = frame.host
  const { address } = frame.message
  checkMayStore(frame)
  const [key, value] = [BigInt(frame.pop()), BigInt(frame.pop())]
  const current = state.getSlot(address, key)
  // Check before charging gas: SSTORE costs less when the value is unchanged, so its price would
  // confirm a guess at the private value.
  if (current.isPrivate) {
    revertWithReason(frame, 'SSTORE cannot write a private slot')
    return
  }
  const { gas, refund } = priceStore(original.getSlot(address, key).value, current.value, value)
  frame.useGas(substate.warmSlot(address, key) ? gas + coldGas : gas)
  substate.refund += refund
  writeSlot(frame, key, { value, isPrivate: false })
}

/** EIP-2200, with the prices of EIP-2929 and EIP-3529. `original` is from before the transaction. */
function priceStore(original: bigint, current: bigint, value: bigint) {
  if (value === current) return { gas: warmGas, refund: 0 }
  const firstWriteGas = original === 0n ? setGas : resetGas
  let refund = 0
  if (original !== 0n && value === 0n) refund += clearRefund
  if (original !== 0n && current === 0n) refund -= clearRefund
  if (value === original) refund += firstWriteGas - warmGas
  return { gas: current === original ? firstWriteGas : warmGas, refund }
}

function loadTransient(frame: Frame): void {
  frame.push(frame.host.substate.getTransient(frame.message.address, frame.pop()))
}

function storeTransient(frame: Frame): void {
  frame.checkNotStatic()
  frame.host.substate.setTransient(frame.message.address, frame.pop(), frame.pop())
}

export const storageInstructions: Instruction[] = [
  { opcode: 0x54, name: 'SLOAD', gas: 0, inputs: 1, run: load },
  { opcode: 0x55, name: 'SSTORE', gas: 0, inputs: 2, run: store },
  { opcode: 0x5c, name: 'TLOAD', gas: warmGas, inputs: 1, run: loadTransient },
  { opcode: 0x5d, name: 'TSTORE', gas: warmGas, inputs: 2, run: storeTransient },
]
