export type { ViewingKeySignatureType } from '../protocol/viewingKey.js'
export {
  authorizeViewingKey,
  getSystemContracts,
  revokeViewingKey,
  type SystemContracts,
} from './actions.js'
export { tenDevnet, tenLocal, tenMainnet, tenTestnet } from './chains.js'
export {
  type CreateViewingKeyParameters,
  createViewingKey,
  type ViewingKey,
} from './createViewingKey.js'
export { GatewayError, NotTenNodeError, ViewingKeyRequiredError } from './errors.js'
export { createGatewayClient, type GatewayClient } from './gateway/createGatewayClient.js'
export { type TenGatewayConfig, tenGateway } from './gateway/tenGateway.js'
export { type TenNetworkOptions, tenNetwork } from './network.js'
export { type TenNodeConfig, tenNode } from './node/tenNode.js'
export type { ViewingKeyStorage } from './storage.js'
