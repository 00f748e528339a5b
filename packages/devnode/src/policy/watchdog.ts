import { codes, limitExceeded, RpcError } from '../errors.js'
import { type Caller, hasHungUp, pollSockets, timeSliceMs } from './caller.js'
import { limits } from './limits.js'

export function checkStillWaiting(caller: Caller): void {
  if (hasHungUp(caller)) throw new RpcError(codes.disconnected, 'Not run: the client hung up.')
}

/** Ends an execution whose caller has hung up or, on a public node, that takes too long. */
export class Watchdog {
  readonly #isPublic: boolean
  /** Who waits for the running execution. A block's transactions run whoever hangs up. */
  #caller: Caller | undefined
  #deadline = 0
  #polledAt = 0
  #transactionMs: number = limits.publicExecutionMs

  constructor(isPublic: boolean) {
    this.#isPublic = isPublic
  }

  /** Starts the one time limit of a request's executions. They end too if `caller` hangs up. */
  startRequest(caller: Caller | undefined): void {
    this.#caller = caller
    this.#polledAt = performance.now()
    this.#deadline = this.#polledAt + limits.publicExecutionMs
  }

  /** Gives a transaction of the block that is being built a time limit of its own. */
  startTransaction(): void {
    this.#caller = undefined
    this.#deadline = performance.now() + this.#transactionMs
  }

  /**
   * Builds a block, and then goes back to the request's own limit. A preview leaves slow
   * transactions out, so that they can't use up the time of every request for the pending state.
   */
  async whileBuilding<Result>(isPreview: boolean, build: () => Promise<Result>): Promise<Result> {
    const [caller, deadline] = [this.#caller, this.#deadline]
    this.#transactionMs = isPreview ? limits.publicBlockMs : limits.publicExecutionMs
    try {
      return await build()
    } finally {
      this.#caller = caller
      this.#deadline = deadline
    }
  }

  /** Whether the work on blocks that began at `startedAt` must now give other callers a turn. */
  isOverdue(startedAt: number): boolean {
    return this.#isPublic && performance.now() - startedAt > limits.publicBlockMs
  }

  /** Ends a search of logs that has used the request's time. */
  checkTime(): void {
    if (this.#isPublic && performance.now() > this.#deadline)
      limitExceeded(`query took more than ${limits.publicExecutionMs} ms. Ask for fewer blocks`)
  }

  /** The EVM calls this every few milliseconds. */
  interrupt(): Promise<void> | undefined {
    const caller = this.#caller
    if (!this.#isPublic && !caller?.socket) return undefined
    const now = performance.now()
    if (this.#isPublic && now > this.#deadline)
      limitExceeded(`execution aborted: it may take ${limits.publicExecutionMs} ms on this node`)
    if (!caller?.socket || now - this.#polledAt < timeSliceMs) return undefined
    return pollSockets().then(() => {
      this.#polledAt = performance.now()
      checkStillWaiting(caller)
    })
  }
}
