import { Emitter } from './emitter.js'
import { getFields } from './getFields.js'
import { type DevnodeOptions, resolveOptions } from './options.js'
import { createProvider, type Devnode } from './provider.js'
import { Connection, type Notification } from './rpc/connection.js'
import type { Dispatcher } from './rpc/dispatcher.js'
import { localContext } from './rpc/localContext.js'
import { startNode } from './startNode.js'

/** The key under which a provider holds its dispatcher. It is no part of the public type. */
const dispatcherKey = Symbol('dispatcher')

/** The dispatcher behind a provider, if {@link createDevnode} made that provider. */
export function getDispatcher(devnode: Devnode): Dispatcher | undefined {
  return getFields(devnode)[dispatcherKey] as Dispatcher | undefined
}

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
  const config = await resolveOptions(options)
  const dispatcher = await startNode(config)
  const notifications = new Emitter<Notification>()
  const context = localContext(new Connection((notification) => notifications.emit(notification)))
  const devnode = createProvider({
    accounts: config.accounts,
    request: (method, params) => dispatcher.call(method, params, context),
    onNotification: (listener) => notifications.listen(listener),
    close: () => dispatcher.close(),
  })
  return Object.defineProperty(devnode, dispatcherKey, { value: dispatcher })
}
