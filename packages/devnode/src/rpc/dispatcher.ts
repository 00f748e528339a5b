import { codes, RpcError, toRpcError } from '../errors.js'
import type { HttpRequest, HttpResponse, Node, RequestContext, Surface } from './types.js'

/** The one way into a node. It runs each request alone, so none sees another half done. */
export class Dispatcher {
  readonly #node: Node
  readonly #surface: Surface
  #closing: Promise<void> | undefined

  constructor(node: Node) {
    this.#node = node
    this.#surface = node.chain.network.createSurface(node)
  }

  /** Rejects only with an {@link RpcError}. */
  call(method: unknown, params: unknown, context: RequestContext): Promise<unknown> {
    return this.#exclusively(async () => {
      if (typeof method !== 'string')
        throw new RpcError(codes.invalidRequest, 'Invalid request: expected a method name.')
      const { methods } = this.#surface
      const run = Object.hasOwn(methods, method) ? methods[method] : undefined
      if (!run) throw new RpcError(codes.methodNotFound, this.#describeMissing(method))
      if (params != null && !Array.isArray(params))
        throw new RpcError(codes.invalidParams, 'Invalid params: expected a list.')
      return (await run(params ?? [], context)) ?? null
    })
  }

  /** The answer of the network's own HTTP routes, if the request is for one. */
  async route(request: HttpRequest): Promise<HttpResponse | undefined> {
    const surface = this.#surface
    return surface.route && this.#exclusively(async () => surface.route?.(request))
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

  async #exclusively<Result>(job: () => Promise<Result>): Promise<Result> {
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
