import type { Environment, FrameMessage, RunContext, State } from '@shieldkit/evm/internal'
import {
  type AbiFunction,
  type DecodeAbiParametersReturnType,
  encodeAbiParameters,
  type Hex,
  type ParseAbiItem,
  parseAbiItem,
  toFunctionSelector,
} from 'viem'
import { decodeValues, toBytes } from './abi.js'
import type { CheatState } from './CheatState.js'
import type { Executor } from './Executor.js'

/** What a cheatcode can read and change. Addresses are lower case. */
export type CheatcodeContext = {
  /** A write here is undone if the calling frame fails. */
  state: State
  /** The block and `tx.origin`. A change lasts into the executor's later calls. */
  environment: Environment
  /** The call to the cheatcode. The caller's next call will have the same `depth`. */
  message: FrameMessage
  run: RunContext
  /** Pranks, mocks, expectations and labels. */
  cheats: CheatState
  executor: Executor
}

/** One overload of a function of `vm`. */
export type Cheatcode = {
  signature: string
  run(args: never, context: CheatcodeContext): unknown
  /** `run` turns the context's message into a creation, whose address is then the result. */
  becomesCreation?: boolean
}

/** Cheatcodes by selector. */
export type CheatcodeTable = ReadonlyMap<Hex, Cheatcode>

/** Makes the cheatcode's call revert with this message. Any other error ends the whole run. */
export class CheatcodeError extends Error {
  override readonly name = 'CheatcodeError'
}

/** Makes the cheatcode's call revert with exactly these bytes. */
export class RawRevert extends Error {
  readonly data: Uint8Array
  constructor(data: Uint8Array) {
    super('A cheatcode reverted.')
    this.data = data
  }
}

type Parsed<Signature extends string> = Extract<ParseAbiItem<`function ${Signature}`>, AbiFunction>
type Arguments<Signature extends string> = string extends Signature
  ? readonly unknown[]
  : DecodeAbiParametersReturnType<Parsed<Signature>['inputs']>

/**
 * Defines a cheatcode. The part of `signature` before ` returns ` is hashed as it stands, so it has
 * no names and no spaces, and a struct is a tuple. `run` returns the one result, or a list of several.
 *
 * `cheatcode('getNonce(address) returns (uint64)', ([account], { state }) => …)`
 */
export function cheatcode<const Signature extends string>(
  signature: Signature,
  run: (args: Arguments<Signature>, context: CheatcodeContext) => unknown,
): Cheatcode {
  return { signature, run }
}

export function createCheatcodeTable(cheatcodes: readonly Cheatcode[]): CheatcodeTable {
  return new Map(cheatcodes.map((each) => [toFunctionSelector(each.signature), each]))
}

const parsed = new WeakMap<Cheatcode, AbiFunction>()

export function getCheatcodeAbi(cheat: Cheatcode): AbiFunction {
  const text: string = `function ${cheat.signature}`
  const abi = parsed.get(cheat) ?? (parseAbiItem(text) as AbiFunction)
  parsed.set(cheat, abi)
  return abi
}

const noBytes = new Uint8Array()

/** Decodes the call, runs the cheatcode and encodes its result. It waits only if `run` does. */
export function callCheatcode(
  cheat: Cheatcode,
  context: CheatcodeContext,
): Uint8Array | Promise<Uint8Array> {
  const { name, inputs, outputs } = getCheatcodeAbi(cheat)
  let args: unknown[]
  try {
    args = decodeValues(inputs, context.message.input.subarray(4))
  } catch {
    throw new CheatcodeError(`the arguments of vm.${name} are not encoded as ${cheat.signature}`)
  }
  function encode(result: unknown): Uint8Array {
    if (outputs.length === 0) return noBytes
    const values = outputs.length === 1 ? [result] : (result as unknown[])
    return toBytes(encodeAbiParameters(outputs, values))
  }
  const result = cheat.run(args as never, context)
  return result instanceof Promise ? result.then(encode) : encode(result)
}
