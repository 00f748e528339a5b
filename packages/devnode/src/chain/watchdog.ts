import { codes, limitExceeded, RpcError } from '../errors.js'
import { limits } from '../limits.js'
import { type Caller, hasHungUp, pollSockets, timeSliceMs } from './caller.js'

export function checkStillWaiting(caller: Caller): void {
  if (hasHungUp(caller)) throw new RpcError(codes.disconnected, 'Not run: the client hung up.')
}

/** Ends an execution whose caller has hung up or, on a public node, that takes too long. */
export class Watchdog {
  readonly #isPublic: boolean
  /** Who waits for the running execution. A block's transactions run whoever hangs up. */
  #caller: Caller | undefined
  #startedAt = 0
  #polledAt = 0

  constructor(isPublic: boolean) {
    this.#isPublic = isPublic
  }

  /** Starts the time limit again, for executions that only `caller` waits for. */
  restart(caller?: Caller): void {
    this.#caller = caller
    this.#startedAt = performance.now()
    this.#polledAt = this.#startedAt
  }

  /** Builds a block, and then gives the request that was running its own time limit again. */
  async whileBuilding<Result>(build: () => Promise<Result>): Promise<Result> {
    const caller = this.#caller
    try {
      return await build()
    } finally {
      this.restart(caller)
    }
  }

  /** Whether the work on blocks that began at `startedAt` must now give other callers a turn. */
  isOverdue(startedAt: number): boolean {
    return this.#isPublic && performance.now() - startedAt > limits.publicBlockMs
  }

  /** The EVM calls this every few milliseconds. */
  interrupt(): Promise<void> | undefined {
    const caller = this.#caller
    if (!this.#isPublic && !caller?.socket) return undefined
    const now = performance.now()
    if (this.#isPublic && now - this.#startedAt > limits.publicExecutionMs)
      limitExceeded(`execution aborted: it may take ${limits.publicExecutionMs} ms on this node`)
    if (!caller?.socket || now - this.#polledAt < timeSliceMs) return undefined
    return pollSockets().then(() => {
      this.#polledAt = performance.now()
      checkStillWaiting(caller)
    })
  }
}
