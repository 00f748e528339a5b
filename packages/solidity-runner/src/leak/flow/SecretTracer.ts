import type {
  FrameMessage,
  FrameView,
  Inspector,
  Outcome,
  RunContext,
} from '@shieldkit/evm/internal'
import { type Address, toFunctionSelector } from 'viem'
import type { LineTracker } from '../../runner/LineTracker.js'
import { selectorOf } from '../../vm/abi.js'
import { cheatcodeAddress } from '../../vm/addresses.js'
import type { CheatState } from '../../vm/CheatState.js'
import { rngAddress } from '../../vm/random.js'
import { PrecompileFlow } from './PrecompileFlow.js'
import { Preimages } from './Preimages.js'
import { numberAt, Shadow } from './Shadow.js'
import {
  joinBytes,
  readWord,
  type SecretBytes,
  sliceBytes,
  toBytesOf,
  toHashTerm,
} from './secretBytes.js'
import { type StackEffect, stackEffects } from './stackEffects.js'
import {
  apply,
  bitLength,
  createSecret,
  derive,
  isComparison,
  isTerm,
  storedSource,
  type Term,
} from './terms.js'

/** A place where a secret decided something. */
export type Decision = {
  /** A `lookup` reads the slot that `term` names. The others go by whether `term` is zero. */
  kind: 'branch' | 'comparison' | 'assumption' | 'lookup'
  term: Term
  /** The same in each run for the same instruction, reached from the same line. */
  site: string
  line: string | undefined
  /** Whose storage the code works on. */
  address: Address
  /** The code, with the two places that a branch can lead to. */
  code: Uint8Array
  exits: number[]
}

export type SlotTerms = { key: Term | undefined; value: Term | undefined }

export type TracerOptions = {
  /** The secrets in the test's own calldata. */
  calldata: SecretBytes
  /** It must come before the tracer among the run's inspectors. */
  lines: LineTracker
  cheats: CheatState
  preimages: Preimages | undefined
  isPublicDraw(draw: number): boolean
  /** The sources of the random numbers that count as no salt and no key. */
  shownSalts: bigint
}

/** A long loop over a secret would otherwise fill the memory. */
const maxDecisions = 4096

const assume = toFunctionSelector('assume(bool)')
const store = toFunctionSelector('store(address,bytes32,bytes32)')

export const slotId = (address: Address, key: bigint): string => `${address} ${key}`

export const isCreation = ({ kind }: FrameMessage): boolean =>
  kind === 'CREATE' || kind === 'CREATE2'

/** Follows secrets from the arguments, private slots and random numbers, through one run. */
export class SecretTracer implements Inspector {
  readonly decisions: Decision[] = []
  /** What was last written to each slot, by `slotId`. */
  readonly slots = new Map<string, SlotTerms>()
  readonly preimages: Preimages
  readonly precompiles: PrecompileFlow
  /** The secrets in the log that is being emitted. */
  lastLog: { topics: (Term | undefined)[]; data: SecretBytes } = { topics: [], data: [] }
  readonly #options: TracerOptions
  readonly #transient = new Map<string, SlotTerms>()
  /** By depth. */
  readonly #shadows: Shadow[] = []
  #hashed: { secrets: SecretBytes; term?: Term } = { secrets: [] }
  #randomCount = 0

  constructor(options: TracerOptions) {
    this.#options = options
    this.preimages = new Preimages(options.preimages)
    this.precompiles = new PrecompileFlow(options.isPublicDraw, options.shownSalts)
  }

  /** The secrets in the input of a call that is running. */
  getInput({ depth }: FrameMessage): SecretBytes {
    return this.#shadows[depth]?.calldata ?? []
  }

  enter({ depth }: FrameMessage): undefined {
    const calldata = this.#shadows[depth - 1]?.outgoing ?? this.#options.calldata
    this.#shadows[depth] = new Shadow(calldata)
    this.#randomCount = this.#options.cheats.randomCount
  }

  exit(message: FrameMessage, { output }: Outcome, run: RunContext, frame?: FrameView): void {
    const [caller, own] = [this.#shadows[message.depth - 1], this.#shadows[message.depth]]
    if (!caller || !own) return
    caller.outgoing = []
    const { codeAddress } = message
    // A mocked answer does not move the count, and is no random number.
    const hasDrawn =
      codeAddress === rngAddress && this.#options.cheats.randomCount > this.#randomCount
    if (frame) caller.returnData = own.outgoing.slice(0, output.length)
    else if (hasDrawn) caller.returnData = this.precompiles.draw(output)
    else caller.returnData = this.precompiles.follow(message, [...own.calldata], output, run)
    // What a call writes to the caller's memory ends where its output does.
    caller.returnData.length = output.length
    if (codeAddress === cheatcodeAddress) this.#followCheatcode(message, own.calldata, run)
  }

  hash(digest: number | bigint, size: number, read: () => Uint8Array): void {
    this.preimages.hash(digest, size, read)
    const { secrets } = this.#hashed
    if (secrets.length > 0) this.#hashed.term = toHashTerm(secrets, read(), BigInt(digest))
  }

  step(frame: FrameView): void {
    const shadow = this.#shadows[frame.message.depth] as Shadow
    const { stack, finish } = shadow
    if (finish) {
      shadow.finish = undefined
      const result = finish(BigInt(frame.peek(0)))
      if (isTerm(result)) stack[stack.length - 1] = result
    }
    const opcode = frame.code.bytes[frame.pc] ?? 0
    const top = stack.length - 1
    if (opcode >= 0x5f && opcode <= 0x7f) stack.push(undefined)
    else if (opcode >= 0x80 && opcode <= 0x8f) stack.push(stack[top - (opcode - 0x80)])
    else if (opcode >= 0x90 && opcode <= 0x9f) {
      const other = top - (opcode - 0x8f)
      const kept = stack[top]
      stack[top] = stack[other]
      stack[other] = kept
    } else {
      const { inputs, outputs } = stackEffects[opcode] as StackEffect
      const result =
        opcode < 0x20
          ? this.#compute(frame, shadow, opcode, inputs)
          : this.#move(frame, shadow, opcode)
      for (let count = 0; count < inputs; count++) stack.pop()
      if (outputs > 0) stack.push(result)
    }
  }

  #compute(frame: FrameView, shadow: Shadow, opcode: number, inputs: number): Term | undefined {
    const a = shadow.termAt(0)
    const b = inputs > 1 ? shadow.termAt(1) : undefined
    const c = inputs > 2 ? shadow.termAt(2) : undefined
    if (inputs === 0 || !(a || b || c)) return undefined
    // ADDMOD, MULMOD and EXP
    if (opcode >= 0x08 && opcode <= 0x0a) {
      shadow.finish = (result) => derive('opaque', [a ?? 0n, b ?? 0n, c ?? 0n], result)
      return undefined
    }
    const term = apply(
      opcode,
      a ?? BigInt(frame.peek(0)),
      b ?? (inputs > 1 ? BigInt(frame.peek(1)) : 0n),
    )
    if (isComparison(opcode)) this.#decide('comparison', term, frame)
    return term
  }

  /** The opcodes that move words and bytes about. Their results are known only at the next step. */
  #move(frame: FrameView, shadow: Shadow, opcode: number): undefined {
    // POP, JUMP and JUMPDEST are most of what comes here.
    if (opcode === 0x50 || opcode === 0x56 || opcode === 0x5b) return
    switch (opcode) {
      case 0x20: // KECCAK256
        this.#hashed = { secrets: shadow.read(frame, 0) }
        shadow.finish = () => this.#hashed.term
        break
      case 0x35: // CALLDATALOAD
        if (!isCreation(frame.message)) shadow.load(frame, shadow.calldata)
        break
      case 0x37: // CALLDATACOPY
        shadow.copy(frame, isCreation(frame.message) ? [] : shadow.calldata)
        break
      case 0x39: // CODECOPY, which is how a constructor reads its arguments
        shadow.copy(frame, isCreation(frame.message) ? shadow.calldata : [])
        break
      case 0x3c: // EXTCODECOPY
        shadow.write(numberAt(frame, 1), numberAt(frame, 3), [])
        break
      case 0x3e: // RETURNDATACOPY
        shadow.copy(frame, shadow.returnData)
        break
      case 0x51: // MLOAD
        shadow.load(frame, shadow.memory)
        break
      case 0x52: // MSTORE
      case 0x53: /* MSTORE8 */ {
        const [term, size] = [shadow.termAt(1), opcode === 0x52 ? 32 : 1]
        shadow.write(numberAt(frame, 0), size, term ? toBytesOf(term).slice(-size) : [])
        break
      }
      case 0x5e: // MCOPY
        shadow.copy(frame, shadow.memory)
        break
      case 0x54: // SLOAD
      case 0x5c: // TLOAD
      case 0xb0: // CLOAD
        this.#loadSlot(frame, shadow, opcode)
        break
      case 0x55: // SSTORE
      case 0x5d: // TSTORE
      case 0xb1: /* CSTORE */ {
        const id = slotId(frame.message.address, BigInt(frame.peek(0)))
        const slots = opcode === 0x5d ? this.#transient : this.slots
        slots.set(id, { key: shadow.termAt(0), value: shadow.termAt(1) })
        break
      }
      case 0x57: /* JUMPI */ {
        const condition = shadow.termAt(1)
        if (condition) this.#decide('branch', condition, frame, [numberAt(frame, 0), frame.pc + 1])
        break
      }
      case 0xf0: // CREATE
      case 0xf5: // CREATE2
        shadow.outgoing = shadow.read(frame, 1)
        break
      case 0xf1: // CALL
      case 0xf2: // CALLCODE
        shadow.call(frame, 3)
        break
      case 0xf4: // DELEGATECALL
      case 0xfa: // STATICCALL
        shadow.call(frame, 2)
        break
      case 0xf3: // RETURN
      case 0xfd: // REVERT
        shadow.outgoing = shadow.read(frame, 0)
        break
      default: {
        const account = shadow.termAt(0)
        if (opcode >= 0xa0 && opcode <= 0xa4) {
          const topics = Array.from({ length: opcode - 0xa0 }, (_, at) => shadow.termAt(2 + at))
          this.lastLog = { topics, data: shadow.read(frame, 0) }
        } else if (account && stackEffects[opcode]?.inputs === 1)
          // Such as the balance of a secret address.
          shadow.finish = (word) => derive('opaque', [account], word)
      }
    }
  }

  #loadSlot(frame: FrameView, shadow: Shadow, opcode: number): void {
    const key = shadow.stack.at(-1)
    const id = slotId(frame.message.address, BigInt(frame.peek(0)))
    const written = (opcode === 0x5c ? this.#transient : this.slots).get(id)?.value
    const isChosenBySecret = key && key.exposed > storedSource
    if (isChosenBySecret) this.#decide('lookup', key, frame)
    shadow.finish = (word) => {
      if (opcode === 0x54) this.precompiles.publicWords.add(word)
      // A revert or a cheatcode may have undone the write.
      if (written?.value === word) return written
      // A stored word that is wider than an address is taken for a key or a salt.
      const entropy = bitLength(word) - bitLength(word & -word) > 160 ? 256 : 0
      const stored = opcode === 0xb0 ? createSecret(word, storedSource, entropy) : word
      if (!isChosenBySecret) return stored
      return Object.assign(derive('opaque', [stored, key], word), {
        entropy: isTerm(stored) ? entropy : 0,
      })
    }
  }

  #followCheatcode({ input }: FrameMessage, secrets: SecretBytes, { frames }: RunContext): void {
    const [selector, caller] = [selectorOf(input), frames.at(-1)]
    const [first, key, value] = [4, 36, 68].map((at) =>
      joinBytes(sliceBytes(secrets, at, 32), readWord(input, at)),
    )
    if (selector === assume && isTerm(first) && caller) this.#decide('assumption', first, caller)
    if (selector !== store || !isTerm(value) || isTerm(key)) return
    const address = `0x${readWord(input, 4).toString(16).padStart(40, '0')}` as const
    this.slots.set(slotId(address, key ?? 0n), { key: undefined, value })
  }

  #decide(kind: Decision['kind'], term: Term, frame: FrameView, exits: number[] = []): void {
    if (this.decisions.length >= maxDecisions) return
    const { depth, address } = frame.message
    const code = frame.code.bytes
    const line = this.#options.lines.getLine(depth)
    this.decisions.push({
      kind,
      term,
      site: `${code.length} ${frame.pc} ${line}`,
      line,
      address,
      code,
      exits,
    })
  }
}
