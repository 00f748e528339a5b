import type { Curve } from '@shieldkit/evm/internal'
import type { ChainRules } from '../chain/rules.js'
import type { Config } from '../config.js'
import type { Node, RpcApi } from '../rpc/types.js'
import type { AesGcm } from '../storage/aesGcm.js'

/** All that differs between confidential chains: the rules of the chain, and what clients can call. */
export type Network = ChainRules & {
  /** The network's JSON-RPC methods and HTTP routes, built from those in `rpc/methods`. */
  createApi(node: Node): RpcApi
}

/** What a network's folder exports. `networks/index.ts` lists them by name. */
export type NetworkDefinition = {
  /** Called once for each node, so whatever it creates belongs to that node. */
  create(config: Config, curve: Curve, aesGcm?: AesGcm): Network
}
