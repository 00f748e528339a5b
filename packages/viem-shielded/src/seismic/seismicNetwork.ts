import { invalid } from '../errors/protocol.js'
import type { ShieldedNetwork } from '../networks/types.js'
import { withOptions } from '../networks/withOptions.js'
import { revisions } from '../protocol/seismic/revisions.js'
import { securityOptions } from '../protocol/seismic/securityOptions.js'
import type { Revision } from '../protocol/seismic/types.js'
import { getMetadata, isShielded } from './metadata.js'
import { createSeismicSession } from './session/session.js'

/**
 * Seismic's network. It finds out whether a node speaks revision 3 or 4, unless you pin one. Pin
 * revision 1 for a node that speaks seismic-viem 1.1's wire format.
 *
 * @example
 * const chain = { ...devnet, shieldedNetwork: seismicNetwork({ revision: 1 }) }
 */
export function seismicNetwork(options: { revision?: Revision | undefined } = {}): ShieldedNetwork {
  const { revision } = options
  if (revision !== undefined && !revisions[revision]) invalid('revision', '1, 3 or 4')
  const network: ShieldedNetwork = {
    name: 'seismic',
    hasPublicEvents: true,
    securityOptions,
    connect: (context) => createSeismicSession(context, revision),
    isShielded,
    getMetadata,
  }
  return withOptions(network, options)
}
