import type { Hex } from 'viem'
import { Emitter } from '../emitter.js'
import { codes, RpcError } from '../errors.js'
import type { Notification } from '../rpc/connection.js'
import type { Port, Reply, Request } from './messages.js'

type Pending = Request & {
  isAccepted: boolean
  resolve(result: unknown): void
  reject(error: Error): void
}

/** `current` is the subscription's id on the current host. The page keeps using the original id. */
type Subscription = { method: string; params: unknown; current: unknown }

/**
 * A page's connection to the host: the worker that runs the chain. The host changes when its tab
 * closes.
 */
export class HostClient {
  readonly notifications: Emitter<Notification> = new Emitter()
  readonly #port: Port
  readonly #client: string
  readonly #pending = new Map<number, Pending>()
  readonly #subscriptions = new Map<unknown, Subscription>()
  #host = ''
  #nextId = 0
  #failure: Error | undefined

  constructor(port: Port, client: string) {
    this.#port = port
    this.#client = client
    port.addEventListener('message', ({ data }) => {
      if ('client' in data && data.client === client && data.type !== 'request') this.#receive(data)
    })
  }

  async request(method: unknown, params: unknown): Promise<unknown> {
    const name = String(method)
    if (name.endsWith('_unsubscribe') && Array.isArray(params)) {
      const current = this.#subscriptions.get(params[0])?.current ?? params[0]
      this.#subscriptions.delete(params[0])
      return this.#call(method, [current])
    }
    const result = await this.#call(method, params)
    if (name.endsWith('_subscribe'))
      this.#subscriptions.set(result, { method: name, params, current: result })
    return result
  }

  /**
   * Switches to a new host. Requests that the old host never accepted are sent again. Those that it
   * accepted are rejected, because they may already have run.
   */
  connect(host: string): void {
    if (host === this.#host) return
    this.#host = host
    const unanswered = [...this.#pending.values()]
    for (const subscription of this.#subscriptions.values())
      this.#call(subscription.method, subscription.params).then(
        (current) => Object.assign(subscription, { current }),
        // The new host has closed too. The next `connect` subscribes again.
        () => {},
      )
    const lost = 'The tab that ran the chain closed. Check whether this request took effect.'
    for (const pending of unanswered) {
      if (pending.isAccepted) this.#take(pending.id)?.reject(new RpcError(codes.internal, lost))
      else this.#send(pending)
    }
  }

  /** Rejects every request, present and future. */
  fail(error: Error): void {
    this.#failure ??= error
    for (const id of this.#pending.keys()) this.#take(id)?.reject(error)
  }

  #call(method: unknown, params: unknown): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (this.#failure) return reject(this.#failure)
      const request = { client: this.#client, id: this.#nextId++, method, params }
      this.#pending.set(request.id, { ...request, isAccepted: false, resolve, reject })
      this.#send(request)
    })
  }

  #send({ client, id, method, params }: Request): void {
    try {
      this.#port.postMessage({ type: 'request', host: this.#host, client, id, method, params })
    } catch {
      this.#take(id)?.reject(new RpcError(codes.invalidParams, 'Invalid params: expected JSON.'))
    }
  }

  #take(id: number): Pending | undefined {
    const pending = this.#pending.get(id)
    this.#pending.delete(id)
    return pending
  }

  #receive(reply: Reply): void {
    if (reply.type === 'notification') this.#notify(reply.notification)
    else if (reply.type === 'result') this.#take(reply.id)?.resolve(reply.result)
    else if (reply.type === 'error')
      this.#take(reply.id)?.reject(new RpcError(reply.code, reply.message, reply.data))
    else Object.assign(this.#pending.get(reply.id) ?? {}, { isAccepted: true })
  }

  #notify({ method, params }: Notification): void {
    for (const [id, { current }] of this.#subscriptions)
      if (current === params.subscription)
        this.notifications.emit({ method, params: { ...params, subscription: id as Hex } })
  }
}
