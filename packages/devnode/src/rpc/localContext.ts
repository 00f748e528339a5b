import type { Connection } from './connection.js'
import type { RequestContext } from './types.js'

/** The context of a request that came through a provider, not over the network. */
export function localContext(connection: Connection): RequestContext {
  return { url: new URL('http://localhost/'), client: 'local', connection }
}
