import { createEmitter } from 'ox/Provider'
import type { EIP1193Events, EIP1193RequestFn } from 'viem'
import type { DevAccount } from './accounts.js'
import { codes, RpcError } from './errors.js'
import type { Notification } from './rpc/connection.js'

/** A running chain, as an EIP-1193 provider: give it to viem's `custom` or ethers' `BrowserProvider`. */
export type Devnode = EIP1193Events & {
  request: EIP1193RequestFn
  /** The funded accounts. A public node has none. */
  accounts: readonly DevAccount[]
  /** Stops mining, and refuses any further request. */
  close(): Promise<void>
}

/** What a provider needs from a node, whether the node runs in this thread or in a worker. */
export type Backend = {
  accounts: readonly DevAccount[]
  request(method: unknown, params: unknown): Promise<unknown>
  onNotification(listener: (notification: Notification) => void): void
  close(): Promise<void>
}

export function createProvider(backend: Backend): Devnode {
  const emitter = createEmitter<Record<string, (value: never) => void>>()
  let closing: Promise<void> | undefined

  // Each listener runs in its own microtask, so a listener that throws cannot interrupt the node.
  function emit(event: string, value: unknown): void {
    for (const listener of emitter.listeners(event)) queueMicrotask(() => listener(value as never))
  }
  backend.onNotification(({ method, params }) => emit('message', { type: method, data: params }))

  const provider: Devnode = {
    accounts: backend.accounts,
    request: (async (request) =>
      backend.request(request?.method, request?.params)) as EIP1193RequestFn,
    on(event, listener) {
      if (!emitter.listeners<string>(event).includes(listener)) emitter.on<string>(event, listener)
      return provider
    },
    removeListener(event, listener) {
      emitter.removeListener<string>(event, listener)
      return provider
    },
    close() {
      closing ??= backend
        .close()
        .then(() => emit('disconnect', new RpcError(codes.disconnected, 'The dev node is closed.')))
      return closing
    },
  }
  return provider
}
