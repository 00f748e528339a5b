import { type Address, type Hex, hexToBytes } from 'viem'
import type { State } from '../state/state.js'
import { noBytes, readPadded, readWord } from './bytes.js'
import { halt } from './halt.js'
import type { Word } from './word.js'

const JUMPDEST = 0x5b
const PUSH0 = 0x5f
const PUSH32 = 0x7f

/** The code of an account that delegates (EIP-7702) is this, then an address. */
export const delegationPrefix = '0xef0100'

/** Bytecode, with what is worked out once for all its runs. */
export class Code {
  readonly bytes: Uint8Array
  /** The bytes and then zeros, so that a program that runs off its end meets `STOP`. */
  readonly padded: Uint8Array
  /** The account whose code runs in place of this one's. */
  readonly delegate: Address | undefined
  readonly #jumpTargets: Uint8Array
  readonly #immediates: (Word | undefined)[]

  constructor(bytes: Uint8Array, delegate?: Address) {
    this.bytes = bytes
    this.padded = readPadded(bytes, 0, bytes.length + 33)
    this.delegate = delegate
    this.#jumpTargets = new Uint8Array(bytes.length)
    this.#immediates = new Array(bytes.length).fill(undefined)
    for (let at = 0; at < bytes.length; at++) {
      const opcode = bytes[at] as number
      if (opcode === JUMPDEST) this.#jumpTargets[at] = 1
      else if (opcode > PUSH0 && opcode <= PUSH32) at += opcode - PUSH0
    }
  }

  /** Returns `target` if it is a `JUMPDEST`, and halts if not. */
  checkJump(target: Word): number {
    if (typeof target !== 'number' || this.#jumpTargets[target] !== 1) halt('invalid JUMP')
    return target
  }

  /** What the `PUSH` at `pc` pushes. */
  getImmediate(pc: number, size: number): Word {
    this.#immediates[pc] ??= readWord(this.bytes, pc + 1, size)
    return this.#immediates[pc]
  }
}

const noCode = new Code(noBytes)

/** The cache is emptied when it holds this many bytes of code. Each takes about 11 in memory. */
const maxCachedBytes = 4_000_000
const cache = new Map<Hex, Code>()
let cachedBytes = 0

export function loadCode(state: State, address: Address): Code {
  const { codeHash } = state.getAccount(address)
  if (!codeHash) return noCode
  const cached = cache.get(codeHash)
  if (cached) return cached
  const hex = state.getCode(address)
  const isDelegation = hex.length === 48 && hex.startsWith(delegationPrefix)
  const code = new Code(hexToBytes(hex), isDelegation ? `0x${hex.slice(-40)}` : undefined)
  if (cachedBytes > maxCachedBytes) {
    cache.clear()
    cachedBytes = 0
  }
  cache.set(codeHash, code)
  cachedBytes += code.padded.length
  return code
}
