import { getDispatcher } from '../createDevnode.js'
import { DevnodeError } from '../errors.js'
import type { Devnode } from '../provider.js'
import { type DevnodeServer, listen } from './listen.js'
import type { ServeOptions } from './options.js'

/**
 * Serves a dev node over HTTP and WebSocket, on one port. Closing the server leaves the node
 * running, so it can be served again.
 *
 * @example
 * const server = await serve(await createDevnode(), { port: 0 })
 * const client = createPublicClient({ transport: http(server.url) })
 */
export async function serve(devnode: Devnode, options: ServeOptions = {}): Promise<DevnodeServer> {
  const dispatcher = getDispatcher(devnode)
  if (!dispatcher) throw new DevnodeError('serve needs the node itself: await createDevnode().')
  return listen(dispatcher, options)
}
