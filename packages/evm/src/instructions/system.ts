import { type Address, zeroAddress } from 'viem'
import { countWords, noBytes } from '../bytes.js'
import { loadCode } from '../code.js'
import type { Frame, Instruction } from '../frame.js'
import { halt } from '../halt.js'
import type { FrameMessage } from '../inspector.js'
import { fromHex, toAddress } from '../word.js'
import { accessAccount, popAccount } from './environment.js'

const transferGas = 9000
const newAccountGas = 25_000
/** Free gas for the receiver of a transfer. */
const stipend = 2300

/** The most gas that a frame may hand on (EIP-150). */
const allButOne64th = (gas: number) => gas - Math.floor(gas / 64)

function isEmpty({ host }: Frame, address: Address): boolean {
  const { nonce, balance, codeHash } = host.state.getAccount(address)
  return nonce === 0n && balance === 0n && !codeHash
}

function call(frame: Frame, kind: FrameMessage['kind']): void {
  const parent = frame.message
  const requestedGas = frame.pop()
  const target = popAccount(frame)
  const value = kind === 'CALL' || kind === 'CALLCODE' ? BigInt(frame.pop()) : 0n
  const input = frame.readMemory(frame.pop(), frame.pop()).slice()
  const [outputOffset, outputSize] = [frame.pop(), frame.pop()]
  frame.useMemory(outputOffset, outputSize)

  const { delegate } = loadCode(frame.host.state, target)
  if (delegate) accessAccount(frame, delegate)
  if (value > 0n) {
    if (kind === 'CALL') frame.checkNotStatic()
    frame.useGas(transferGas + (kind === 'CALL' && isEmpty(frame, target) ? newAccountGas : 0))
  }
  const gas = Math.min(Number(requestedGas), allButOne64th(frame.gas))
  frame.useGas(gas)

  frame.child = {
    message: {
      kind,
      depth: parent.depth + 1,
      caller: kind === 'DELEGATECALL' ? parent.caller : parent.address,
      address: kind === 'CALL' || kind === 'STATICCALL' ? target : parent.address,
      codeAddress: target,
      value: kind === 'DELEGATECALL' ? parent.value : value,
      input,
      gas: value > 0n ? gas + stipend : gas,
      isStatic: parent.isStatic || kind === 'STATICCALL',
      salt: undefined,
    },
    resume({ error, output }) {
      frame.returnData = output
      frame.memory.write(outputOffset, Math.min(Number(outputSize), output.length), output, 0)
      frame.push(error ? 0 : 1)
    },
  }
}

function create(frame: Frame, kind: 'CREATE' | 'CREATE2'): void {
  frame.checkNotStatic()
  const value = BigInt(frame.pop())
  const initcode = frame.readMemory(frame.pop(), frame.pop())
  const salt = kind === 'CREATE2' ? BigInt(frame.pop()) : undefined
  // EIP-3860. CREATE2 also pays for hashing the initcode.
  if (initcode.length > 2 * frame.host.settings.codeSizeLimit)
    halt('initcode exceeds max initcode size')
  frame.useGas((kind === 'CREATE2' ? 8 : 2) * countWords(initcode.length))
  const gas = allButOne64th(frame.gas)
  frame.useGas(gas)

  const message: FrameMessage = {
    kind,
    depth: frame.message.depth + 1,
    caller: frame.message.address,
    address: zeroAddress,
    codeAddress: zeroAddress,
    value,
    input: initcode.slice(),
    gas,
    isStatic: false,
    salt,
  }
  frame.child = {
    message,
    resume({ error, output }) {
      frame.returnData = error ? output : noBytes
      frame.push(error ? 0 : fromHex(message.address))
    },
  }
}

function end(frame: Frame, error?: 'revert'): void {
  frame.end(frame.readMemory(frame.pop(), frame.pop()).slice(), error)
}

/** It moves the balance, and removes only a contract that this transaction created (EIP-6780). */
function selfDestruct(frame: Frame): void {
  const { state, substate } = frame.host
  const { address } = frame.message
  frame.checkNotStatic()
  const heir = toAddress(frame.pop())
  const { balance } = state.getAccount(address)
  if (substate.warmAddress(heir)) frame.useGas(2600)
  if (balance > 0n && isEmpty(frame, heir)) frame.useGas(newAccountGas)
  state.addBalance(address, -balance)
  state.addBalance(heir, balance)
  if (substate.created.has(address)) {
    state.updateAccount(address, { balance: 0n })
    substate.markDestroyed(address)
  }
  frame.end(noBytes)
}

/** The instructions that start and end frames. */
export const systemInstructions: Instruction[] = [
  { opcode: 0x00, name: 'STOP', gas: 0, inputs: 0, run: (f) => f.end(noBytes) },
  { opcode: 0xf0, name: 'CREATE', gas: 32_000, inputs: 3, run: (f) => create(f, 'CREATE') },
  { opcode: 0xf1, name: 'CALL', gas: 0, inputs: 7, run: (f) => call(f, 'CALL') },
  { opcode: 0xf2, name: 'CALLCODE', gas: 0, inputs: 7, run: (f) => call(f, 'CALLCODE') },
  { opcode: 0xf3, name: 'RETURN', gas: 0, inputs: 2, run: (f) => end(f) },
  { opcode: 0xf4, name: 'DELEGATECALL', gas: 0, inputs: 6, run: (f) => call(f, 'DELEGATECALL') },
  { opcode: 0xf5, name: 'CREATE2', gas: 32_000, inputs: 4, run: (f) => create(f, 'CREATE2') },
  { opcode: 0xfa, name: 'STATICCALL', gas: 0, inputs: 6, run: (f) => call(f, 'STATICCALL') },
  { opcode: 0xfd, name: 'REVERT', gas: 0, inputs: 2, run: (f) => end(f, 'revert') },
  { opcode: 0xff, name: 'SELFDESTRUCT', gas: 5000, inputs: 1, run: selfDestruct },
]
