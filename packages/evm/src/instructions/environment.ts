import type { Address } from 'viem'
import { loadCode } from '../code.js'
import type { Frame, Instruction } from '../frame.js'
import { fromHex, fromNumber, toAddress, toWord, type Word } from '../word.js'

/** Pays for touching an account (EIP-2929). */
export function accessAccount(frame: Frame, address: Address): Address {
  frame.useGas(frame.host.substate.warmAddress(address) ? 2600 : 100)
  return address
}

export const popAccount = (frame: Frame): Address => accessAccount(frame, toAddress(frame.pop()))

const getBalance = ({ host }: Frame, address: Address) =>
  toWord(BigInt.asUintN(256, host.state.getAccount(address).balance))

function getCodeHash(frame: Frame): Word {
  const { nonce, balance, codeHash } = frame.host.state.getAccount(popAccount(frame))
  if (codeHash) return fromHex(codeHash)
  return nonce === 0n && balance === 0n ? 0 : emptyCodeHash
}

const emptyCodeHash = 0xc5d2460186f7233c927e7db2dcc703c0e500b653ca82273b7bfad8045d85a470n

function getBlockHash(frame: Frame): Word {
  const { environment, settings } = frame.host
  const number = frame.pop()
  const age = environment.number - BigInt(number)
  if (age <= 0n || age > 256n) return 0
  return fromHex(
    environment.blockHashes?.get(BigInt(number)) ?? settings.getBlockHash(Number(number)),
  )
}

/** The node takes no blob transactions. */
function getBlobHash(frame: Frame): Word {
  frame.pop()
  return 0
}

type Row = [opcode: number, name: string, gas: number, inputs: number, read: (frame: Frame) => Word]

const rows: Row[] = [
  [0x30, 'ADDRESS', 2, 0, ({ message }) => fromHex(message.address)],
  [0x31, 'BALANCE', 0, 1, (frame) => getBalance(frame, popAccount(frame))],
  [0x32, 'ORIGIN', 2, 0, ({ host }) => fromHex(host.environment.origin)],
  [0x33, 'CALLER', 2, 0, ({ message }) => fromHex(message.caller)],
  [0x38, 'CODESIZE', 2, 0, ({ code }) => code.bytes.length],
  [0x3a, 'GASPRICE', 2, 0, ({ host }) => toWord(host.environment.gasPrice)],
  [
    0x3b,
    'EXTCODESIZE',
    0,
    1,
    (frame) => loadCode(frame.host.state, popAccount(frame)).bytes.length,
  ],
  [0x3f, 'EXTCODEHASH', 0, 1, getCodeHash],
  [0x40, 'BLOCKHASH', 20, 1, getBlockHash],
  [0x41, 'COINBASE', 2, 0, ({ host }) => fromHex(host.environment.coinbase)],
  [0x42, 'TIMESTAMP', 2, 0, ({ host }) => toWord(host.environment.timestampMs / 1000n)],
  [0x43, 'NUMBER', 2, 0, ({ host }) => toWord(host.environment.number)],
  [0x44, 'PREVRANDAO', 2, 0, ({ host }) => toWord(host.environment.prevRandao)],
  [0x45, 'GASLIMIT', 2, 0, ({ host }) => toWord(host.environment.gasLimit)],
  [0x46, 'CHAINID', 2, 0, ({ host }) => toWord(host.environment.chainId)],
  [0x47, 'SELFBALANCE', 5, 0, (frame) => getBalance(frame, frame.message.address)],
  [0x48, 'BASEFEE', 2, 0, ({ host }) => toWord(host.environment.baseFee)],
  [0x49, 'BLOBHASH', 3, 1, getBlobHash],
  [0x4a, 'BLOBBASEFEE', 2, 0, () => 1],
  [0x58, 'PC', 2, 0, ({ pc }) => pc],
  [0x59, 'MSIZE', 2, 0, ({ memory }) => memory.size],
  [0x5a, 'GAS', 2, 0, (frame) => fromNumber(frame.host.inspector?.gasLeft?.(frame) ?? frame.gas)],
]

/** The instructions that push one fact about the call, an account or the block. */
export const environmentInstructions: Instruction[] = rows.map(
  ([opcode, name, gas, inputs, read]) => ({
    opcode,
    name,
    gas,
    inputs,
    run: (frame) => frame.push(read(frame)),
  }),
)
