export type { ViewingKeySignatureType } from '../protocol/ten/types.js'
export { authorizeViewingKey } from './authorizeViewingKey.js'
export { tenDevnet, tenLocal, tenMainnet, tenTestnet } from './chains.js'
export {
  type CreateViewingKeyParameters,
  createViewingKey,
  type ViewingKey,
} from './createViewingKey.js'
export {
  GatewayError,
  NotTenNodeError,
  ViewingKeyRequiredError,
  WalletRpcUrlError,
} from './errors.js'
export { createGatewayClient, type GatewayClient } from './gateway/createGatewayClient.js'
export { type TenGatewayConfig, tenGateway } from './gateway/tenGateway.js'
export { getSystemContracts, type SystemContracts } from './getSystemContracts.js'
export { type TenNodeConfig, tenNode } from './node/tenNode.js'
export { revokeViewingKey } from './revokeViewingKey.js'
export type { ViewingKeyStorage } from './storage.js'
export { type TenNetworkOptions, tenNetwork } from './tenNetwork.js'
