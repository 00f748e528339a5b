import type { Address } from 'viem'
import { codes, RpcError } from '../errors.js'
import type { Caller } from '../policy/caller.js'
import { checkAnswerSize } from '../policy/jsonSize.js'
import { checkStillWaiting } from '../policy/watchdog.js'
import { toRpcError } from '../toRpcError.js'
import {
  type HttpRequest,
  type HttpResponse,
  LateAnswer,
  type Node,
  type RequestContext,
  type RpcApi,
} from './types.js'

/** A script may send these to its own node and leave without waiting for the answers. */
const changesChain = /^(eth_send|anvil_|evm_|hardhat_|shieldkit_requestFunds$)/

/** Routes every request to its method. Requests run one at a time, under the chain's lock. */
export class Dispatcher {
  readonly #node: Node
  readonly #api: RpcApi
  readonly #inFlight = new Set<Promise<unknown>>()
  #closing: Promise<void> | undefined

  constructor(node: Node, api: RpcApi) {
    this.#node = node
    this.#api = api
  }

  get isPublic(): boolean {
    return this.#node.config.public
  }

  /**
   * Rejects only with an {@link RpcError}. `encode` gets the result before the lock is released, so
   * that the time it takes counts against this caller.
   */
  call(
    method: unknown,
    params: unknown,
    context: RequestContext,
    encode: (result: unknown) => unknown = (result) => result,
  ): Promise<unknown> {
    const run = () => this.#run(method, params, context, encode)
    return (typeof method === 'string' && this.#api.admit?.(method, context, run)) || run()
  }

  async #run(
    method: unknown,
    params: unknown,
    context: RequestContext,
    encode: (result: unknown) => unknown,
  ): Promise<unknown> {
    const runsAnyway = !this.isPublic && typeof method === 'string' && changesChain.test(method)
    const answer = await this.#runLocked(context, runsAnyway, async () => {
      if (typeof method !== 'string')
        throw new RpcError(codes.invalidRequest, 'Invalid request: expected a method name.')
      const { methods } = this.#api
      const run = Object.hasOwn(methods, method) ? methods[method] : undefined
      if (!run) throw new RpcError(codes.methodNotFound, this.#describeMissing(method))
      if (params != null && !Array.isArray(params))
        throw new RpcError(codes.invalidParams, 'Invalid params: expected a list.')
      const result = (await run(params ?? [], context)) ?? null
      if (result instanceof LateAnswer) return result
      if (this.isPublic) checkAnswerSize(result)
      return encode(result)
    })
    return answer instanceof LateAnswer ? encode(await answer.result) : answer
  }

  /** Raises an account's native balance to `amount`, for the host. No request can reach this. */
  fund(address: Address, amount: bigint): Promise<void> {
    const { chain } = this.#node
    return this.#runLocked({ client: 'local' }, true, () =>
      chain.edit(
        (state) => {
          const missing = amount - state.getAccount(address).balance
          if (missing > 0n) state.addBalance(address, missing)
        },
        { evenIfFull: true },
      ),
    )
  }

  /** The answer of the network's own HTTP routes, if the request is for one. */
  async route(request: HttpRequest): Promise<HttpResponse | undefined> {
    const api = this.#api
    return api.route && this.#runLocked(request, false, async () => api.route?.(request))
  }

  /** Lets the requests that have arrived finish, and refuses any later one. */
  close(): Promise<void> {
    const { chain, miner } = this.#node
    this.#closing ??= Promise.allSettled(this.#inFlight).then(() =>
      chain.lock.run({ client: 'local' }, async () => {
        await miner.setMode('manual')
        chain.closed.emit()
        await chain.ledger.close()
      }),
    )
    return this.#closing
  }

  /** Unless it `runsAnyway`, the job is dropped when its caller hangs up. */
  async #runLocked<Result>(
    caller: Caller,
    runsAnyway: boolean,
    job: () => Promise<Result>,
  ): Promise<Result> {
    if (this.#closing) throw new RpcError(codes.disconnected, 'The dev node is closed.')
    if (!runsAnyway) checkStillWaiting(caller)
    const { lock, watchdog } = this.#node.chain
    const result = lock.run(caller, () => {
      if (!runsAnyway) checkStillWaiting(caller)
      watchdog.startRequest(runsAnyway ? undefined : caller)
      return job()
    })
    this.#inFlight.add(result)
    try {
      return await result
    } catch (error) {
      throw toRpcError(error)
    } finally {
      this.#inFlight.delete(result)
    }
  }

  #describeMissing(method: string): string {
    const where = this.#node.config.public ? ' on a public node' : ''
    return `The method ${method.slice(0, 64)} does not exist or is not available${where}.`
  }
}
