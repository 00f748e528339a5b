import { portableCurve } from '@shieldkit/evm/internal'
import { networks } from '../../src/networks/index.js'
import { resolveOptions } from '../../src/options.js'
import type { Node } from '../../src/rpc/types.js'

const config = await resolveOptions({})

/** The name of every method of a Seismic node. */
export function listMethods() {
  const node = { config, chain: {}, miner: {} } as Node
  return Object.keys(networks.seismic.create(config, portableCurve).createApi(node).methods)
}
