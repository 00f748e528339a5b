import { codes, RpcError, toRpcError } from '../errors.js'
import type { HttpRequest, HttpResponse, Node, RequestContext, RpcApi } from './types.js'

/** Routes every request to its method. Requests run one at a time, under the chain's lock. */
export class Dispatcher {
  readonly #node: Node
  readonly #api: RpcApi
  #closing: Promise<void> | undefined

  constructor(node: Node, api: RpcApi) {
    this.#node = node
    this.#api = api
  }

  /** Rejects only with an {@link RpcError}. */
  call(method: unknown, params: unknown, context: RequestContext): Promise<unknown> {
    const run = () => this.#run(method, params, context)
    return (typeof method === 'string' && this.#api.admit?.(method, context, run)) || run()
  }

  #run(method: unknown, params: unknown, context: RequestContext): Promise<unknown> {
    return this.#runLocked(async () => {
      if (typeof method !== 'string')
        throw new RpcError(codes.invalidRequest, 'Invalid request: expected a method name.')
      const { methods } = this.#api
      const run = Object.hasOwn(methods, method) ? methods[method] : undefined
      if (!run) throw new RpcError(codes.methodNotFound, this.#describeMissing(method))
      if (params != null && !Array.isArray(params))
        throw new RpcError(codes.invalidParams, 'Invalid params: expected a list.')
      return (await run(params ?? [], context)) ?? null
    })
  }

  /** The answer of the network's own HTTP routes, if the request is for one. */
  async route(request: HttpRequest): Promise<HttpResponse | undefined> {
    const api = this.#api
    return api.route && this.#runLocked(async () => api.route?.(request))
  }

  /** Lets the requests that have arrived finish, and refuses any later one. */
  close(): Promise<void> {
    const { chain, miner } = this.#node
    this.#closing ??= chain.lock.run(async () => {
      await miner.setMode('manual')
      await chain.ledger.close()
    })
    return this.#closing
  }

  async #runLocked<Result>(job: () => Promise<Result>): Promise<Result> {
    if (this.#closing) throw new RpcError(codes.disconnected, 'The dev node is closed.')
    try {
      return await this.#node.chain.lock.run(job)
    } catch (error) {
      throw toRpcError(error)
    }
  }

  #describeMissing(method: string): string {
    const where = this.#node.config.public ? ' on a public node' : ''
    return `The method ${method.slice(0, 64)} does not exist or is not available${where}.`
  }
}
