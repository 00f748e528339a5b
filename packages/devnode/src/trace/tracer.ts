import {
  CallRecorder,
  type CallResult,
  type FrameMessage,
  type FrameView,
  type Inspector,
  type Log,
  type Outcome,
  type RunContext,
  type Slot,
  type State,
  type StorageAccess,
  type TracedCall,
  toTracedCall,
} from '@shieldkit/evm/internal'
import { type Address, type Hex, numberToHex } from 'viem'
import { limits } from '../policy/limits.js'
import { Preimages, saveMappingKey } from './mappingKeys.js'
import { followSteps } from './revertTrail.js'

export type SlotJson = { value: Hex; isPrivate: boolean }

/** What happened inside one transaction, as JSON. All of it may be private. */
export type Trace = {
  call: TracedCall
  changes: { address: Address; slot: Hex; before: SlotJson; after: SlotJson }[]
  /** What was hashed to find the changed slots. */
  preimages: Hex[]
  /** Whether calls or changes were left out, as there were too many. */
  isCutShort: boolean
}

export const toSlotJson = ({ value, isPrivate }: Slot): SlotJson => ({
  value: numberToHex(value),
  isPrivate,
})

/** Records one execution. It passes each call and log on to `next`, the node's other inspector. */
export class Tracer implements Inspector {
  readonly #state: State
  readonly #next: Inspector | undefined
  readonly #recorder = new CallRecorder({
    calls: limits.tracedCalls,
    bytes: limits.debugOutputBytes,
  })
  readonly #preimages = new Preimages()
  /** The value that each written slot had before. */
  readonly #before = new Map<Address, Map<bigint, Slot>>()

  /** `state` is the state before the transaction, and must stay so while it runs. */
  constructor(state: State, next: Inspector | undefined) {
    this.#state = state
    this.#next = next
  }

  enter(message: FrameMessage, run: RunContext): undefined {
    this.#next?.enter?.(message, run)
    this.#recorder.enter(message)
  }

  exit(message: FrameMessage, outcome: Outcome, run: RunContext, frame?: FrameView): void {
    this.#next?.exit?.(message, outcome, run, frame)
    this.#recorder.exit(message, outcome, run, frame)
  }

  log(log: Log, run: RunContext): void {
    this.#next?.log?.(log, run)
    this.#recorder.log(log)
  }

  hash(digest: number | bigint, size: number, read: () => Uint8Array): void {
    this.#preimages.add(digest, size, read)
  }

  storage({ address, key, isWrite }: StorageAccess): void {
    if (!isWrite) return
    const slots = this.#before.get(address) ?? new Map<bigint, Slot>()
    if (!slots.has(key))
      this.#before.set(address, slots.set(key, this.#state.getSlot(address, key)))
  }

  /** If the execution failed, finds where. `runAgain` must run it anew, with no lasting effect. */
  async locateFailure(
    { error, gasSpent }: CallResult,
    runAgain: (inspector: Inspector) => Promise<unknown>,
  ): Promise<void> {
    const [call] = this.#recorder.calls
    if (error && call && gasSpent <= limits.tracedFailureGas) await runAgain(followSteps(call))
  }

  /**
   * `state` is the state after the transaction, and is given the mappings' keys that it wrote. There
   * is no trace if nothing ran.
   */
  finish(state: State): Trace | undefined {
    const [call] = this.#recorder.calls
    if (!call) return undefined
    const changes: Trace['changes'] = []
    const preimages = new Set<Hex>()
    let isCutShort = this.#recorder.omittedCalls > 0
    for (const [address, slots] of this.#before)
      for (const [key, before] of slots) {
        const after = state.getSlot(address, key)
        if (after.value === before.value && after.isPrivate === before.isPrivate) continue
        const path = this.#preimages.explain(key)
        for (const preimage of path) saveMappingKey(state, address, preimage)
        if (changes.length === limits.tracedChanges) {
          isCutShort = true
          continue
        }
        for (const preimage of path) preimages.add(preimage)
        const slot = numberToHex(key)
        changes.push({ address, slot, before: toSlotJson(before), after: toSlotJson(after) })
      }
    return { call: toTracedCall(call), changes, preimages: [...preimages], isCutShort }
  }
}
