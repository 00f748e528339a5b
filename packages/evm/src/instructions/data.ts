import { bytesToHex } from 'viem'
import { countWords, readWord } from '../bytes.js'
import { loadCode } from '../code.js'
import { keccak } from '../crypto/keccak.js'
import type { Frame, Instruction } from '../frame.js'
import { halt } from '../halt.js'
import { and, toHex } from '../word.js'
import { popAccount } from './environment.js'

function hash(frame: Frame): void {
  const { host, memory } = frame
  const offset = frame.pop()
  const size = frame.pop()
  frame.useMemory(offset, size)
  frame.useGas(6 * countWords(Number(size)))
  if (offset === 0 && size === 64) frame.push(host.slotHashes.get(memory))
  else frame.push(readWord(keccak(memory.view(offset, size)), 0))
  host.inspector?.hash?.(frame.peek(0), Number(size), () => memory.view(offset, size))
}

function copy(frame: Frame, source: Uint8Array): void {
  const [to, from, size] = [frame.pop(), frame.pop(), frame.pop()]
  frame.useMemory(to, size)
  frame.useGas(3 * countWords(Number(size)))
  frame.memory.write(to, size, source, from)
}

function copyExternalCode(frame: Frame): void {
  copy(frame, loadCode(frame.host.state, popAccount(frame)).bytes)
}

/** Unlike the other copies, it may not read past the end (EIP-211). */
function copyReturnData(frame: Frame): void {
  const end = Number(frame.peek(1)) + Number(frame.peek(2))
  if (end > frame.returnData.length) halt('value out of range')
  copy(frame, frame.returnData)
}

function copyMemory(frame: Frame): void {
  const [to, from, size] = [frame.pop(), frame.pop(), frame.pop()]
  frame.useMemory(to, size)
  frame.useGas(3 * countWords(Number(size)))
  frame.memory.write(to, size, frame.readMemory(from, size), 0)
}

function storeByte(frame: Frame): void {
  const target = frame.readMemory(frame.pop(), 1)
  target[0] = Number(and(frame.pop(), 0xff))
}

function log(frame: Frame, topicCount: number): void {
  const { host, message } = frame
  frame.checkNotStatic()
  const data = frame.readMemory(frame.pop(), frame.pop())
  frame.useGas(8 * data.length)
  const topics = Array.from({ length: topicCount }, () => toHex(frame.pop()))
  const entry = { address: message.address, topics, data: bytesToHex(data) }
  host.substate.logs.push(entry)
  host.inspector?.log?.(entry, host)
}

/** The instructions that hash, copy or log a range of bytes. */
export const dataInstructions: Instruction[] = [
  { opcode: 0x20, name: 'KECCAK256', gas: 30, inputs: 2, run: hash },
  { opcode: 0x37, name: 'CALLDATACOPY', gas: 3, inputs: 3, run: (f) => copy(f, f.calldata) },
  { opcode: 0x39, name: 'CODECOPY', gas: 3, inputs: 3, run: (f) => copy(f, f.code.bytes) },
  { opcode: 0x3c, name: 'EXTCODECOPY', gas: 0, inputs: 4, run: copyExternalCode },
  { opcode: 0x3e, name: 'RETURNDATACOPY', gas: 3, inputs: 3, run: copyReturnData },
  { opcode: 0x53, name: 'MSTORE8', gas: 3, inputs: 2, run: storeByte },
  { opcode: 0x5e, name: 'MCOPY', gas: 3, inputs: 3, run: copyMemory },
  ...[0, 1, 2, 3, 4].map((topics) => ({
    opcode: 0xa0 + topics,
    name: `LOG${topics}`,
    gas: 375 + 375 * topics,
    inputs: 2 + topics,
    run: (frame: Frame) => log(frame, topics),
  })),
]
