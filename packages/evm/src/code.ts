import { type Address, type Hex, hexToBytes } from 'viem'
import { noBytes } from './bytes.js'
import type { State } from './state/state.js'
import type { Word } from './word.js'

const JUMPDEST = 0x5b
const PUSH0 = 0x5f
const PUSH32 = 0x7f

/** The code of an account that delegates (EIP-7702) is this, then an address. */
export const delegationPrefix = '0xef0100'

/** Bytecode, and where in it a jump may land. */
export class Code {
  readonly bytes: Uint8Array
  /** The account whose code runs in place of this one's. */
  readonly delegate: Address | undefined
  readonly #jumpTargets: Uint8Array

  constructor(bytes: Uint8Array, delegate?: Address) {
    this.bytes = bytes
    this.delegate = delegate
    this.#jumpTargets = new Uint8Array(bytes.length)
    for (let at = 0; at < bytes.length; at++) {
      const opcode = bytes[at] as number
      if (opcode === JUMPDEST) this.#jumpTargets[at] = 1
      else if (opcode > PUSH0 && opcode <= PUSH32) at += opcode - PUSH0
    }
  }

  isJumpTarget(target: Word): boolean {
    return typeof target === 'number' && this.#jumpTargets[target] === 1
  }
}

const noCode = new Code(noBytes)

/** The cache is emptied when it holds about this many bytes of code. */
const maxCachedBytes = 8_000_000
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
  cachedBytes += code.bytes.length + 500
  return code
}
