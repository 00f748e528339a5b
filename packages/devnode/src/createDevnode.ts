import { Emitter } from './chain/emitter.js'
import { type DevnodeOptions, resolveOptions } from './options.js'
import { createProvider, type Devnode } from './provider.js'
import { Connection, type Notification } from './rpc/connection.js'
import type { Dispatcher } from './rpc/dispatcher.js'
import { localContext } from './rpc/localContext.js'
import { startNode } from './startNode.js'

/** Lets `serve` reach the node behind a provider, without making that part of its type. */
export const dispatchers: WeakMap<Devnode, Dispatcher> = new WeakMap()

/**
 * Starts an encrypted chain in this process, in Node or in a browser. It has no TEE, and its
 * default network key is public.
 *
 * @example
 * const devnode = await createDevnode()
 * const client = createPublicClient({ transport: custom(devnode) })
 * for (const { address } of devnode.accounts) console.log(await client.getBalance({ address }))
 * await devnode.close()
 */
export async function createDevnode(options: DevnodeOptions = {}): Promise<Devnode> {
  const config = resolveOptions(options)
  const dispatcher = await startNode(config)
  const notifications = new Emitter<Notification>()
  const context = localContext(new Connection((notification) => notifications.emit(notification)))
  const devnode = createProvider({
    accounts: config.accounts,
    request: (method, params) => dispatcher.call(method, params, context),
    onNotification: (listener) => notifications.listen(listener),
    close: () => dispatcher.close(),
  })
  dispatchers.set(devnode, dispatcher)
  return devnode
}
