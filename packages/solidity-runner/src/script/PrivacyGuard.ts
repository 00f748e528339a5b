import type {
  FrameMessage,
  FrameView,
  Inspector,
  Outcome,
  RunContext,
} from '@shieldkit/evm/internal'
import { type Address, getCreate2Address } from 'viem'
import { toWord } from '../host/keys.js'
import { toBytes, toHex } from '../vm/abi.js'
import { isCheatCall } from '../vm/CheatInspector.js'
import type { Fork } from './Fork.js'
import type { Secrets } from './Secrets.js'

const [cload, cstore] = [0xb0, 0xb1]

/** Ends a run that has read a private slot which only the node knows. */
export class PrivateStateNeeded extends Error {
  readonly address: Address
  constructor(address: Address) {
    super('The simulation needs private state.')
    this.address = address
  }
}

export type GuardOptions = {
  fork: Fork | undefined
  secrets: Secrets
  /** The depth of the calls that are watched: 1 under a script, and 0 for a transaction itself. */
  depth: number
  /** Swaps each shielded argument for a decoy. */
  usesDecoys?: boolean
}

/**
 * Watches one run for what it can't know, and for what it must not ask. The node is asked for
 * accounts and slots in the clear, so asking for one that a secret has picked would give it away.
 */
export class PrivacyGuard implements Inspector {
  /** Whether the code that is running has been given a shielded value, or has read one. */
  isNearSecret = false
  hasSeenSecret = false
  readonly #options: GuardOptions

  constructor(options: GuardOptions) {
    this.#options = options
  }

  enter(message: FrameMessage): undefined {
    const { fork, secrets, depth, usesDecoys } = this.#options
    if (message.depth < depth || isCheatCall(message)) return
    const decoy = secrets.withDecoys(toHex(message.input), message.kind.startsWith('CREATE'))
    if (!decoy) return
    this.#noteSecret()
    if (usesDecoys) message.input = toBytes(decoy)
    const { caller: from, salt, input: bytecode } = message
    if (salt !== undefined)
      fork?.skipAccount(getCreate2Address({ from, salt: toWord(salt), bytecode }))
  }

  exit(message: FrameMessage, outcome: Outcome): void {
    if (message.depth !== this.#options.depth) return
    this.isNearSecret = false
    // A decoy may be refused. The script is kept going, to learn what its later calls read.
    if (this.#options.usesDecoys && this.hasSeenSecret && outcome.error && !isCheatCall(message))
      Object.assign(outcome, { error: undefined, output: new Uint8Array(1024) })
  }

  step(frame: FrameView, { state }: RunContext): void {
    const opcode = frame.code.bytes[frame.pc]
    if (opcode !== cload && opcode !== cstore) return
    const { address, depth } = frame.message
    if (opcode === cload && depth >= this.#options.depth) this.#noteSecret()
    const { fork } = this.#options
    if (!fork?.hasCode(address)) return
    const key = BigInt(frame.peek(0) ?? 0)
    fork.skipSlot(address, key)
    // A slot of the node's is private here only if this run has written it.
    if (opcode === cload && !state.getSlot(address, key).isPrivate)
      throw new PrivateStateNeeded(address)
  }

  #noteSecret(): void {
    this.isNearSecret = true
    this.hasSeenSecret = true
  }
}
