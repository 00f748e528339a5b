import type { RpcError } from '../errors.js'
import { randomHex } from '../randomHex.js'
import { Connection } from '../rpc/connection.js'
import type { Dispatcher } from '../rpc/dispatcher.js'
import { localContext } from '../rpc/localContext.js'
import type { Port, Ready, Request } from './messages.js'

/**
 * Serves requests from a port. Returns a function that finishes the running requests and closes the
 * node.
 */
export function host(
  dispatcher: Dispatcher,
  port: Port,
  about: Pick<Ready, 'identity' | 'accounts'>,
): () => Promise<void> {
  const ready: Ready = { type: 'ready', host: randomHex(16), ...about }
  const connections = new Map<string, Connection>()
  const running = new Set<Promise<void>>()
  let isStopping = false

  function connect(client: string): Connection {
    const connection = new Connection((notification) =>
      port.postMessage({ type: 'notification', client, notification }),
    )
    connections.set(client, connection)
    // Each page holds a Web Lock named after its client id, so getting that lock means the page is
    // gone.
    if (port instanceof BroadcastChannel)
      void navigator.locks.request(client, () => {
        connection.close()
        connections.delete(client)
      })
    return connection
  }

  async function answer({ client, id, method, params }: Request): Promise<void> {
    port.postMessage({ type: 'accepted', client, id })
    const context = localContext(connections.get(client) ?? connect(client))
    await dispatcher.call(method, params, context).then(
      (result) => port.postMessage({ type: 'result', client, id, result }),
      ({ code, message, data }: RpcError) =>
        port.postMessage({ type: 'error', client, id, code, message, data }),
    )
  }

  port.addEventListener('message', ({ data }) => {
    if (isStopping) return
    if (data.type === 'hello') port.postMessage(ready)
    if (data.type !== 'request' || data.host !== ready.host) return
    const job = answer(data).finally(() => running.delete(job))
    running.add(job)
  })
  port.postMessage(ready)

  return async () => {
    isStopping = true
    await Promise.all([...running, dispatcher.close()])
  }
}
