// The main entry, and every export of seismic-viem under its name there. Where both have a name,
// the one listed here takes its place.

export { treadContract as transparentReadContract } from '../actions/contract/treadContract.js'
export { twriteContract as transparentWriteContract } from '../actions/contract/twriteContract.js'
export * from '../index.js'
export type { SecurityParameters as SeismicSecurityParams } from '../networks/types.js'
export { randomEncryptionNonce } from '../protocol/seismic/randomEncryptionNonce.js'
export { directoryAbi as DirectoryAbi } from '../seismic/token/abis.js'
export type { WatchSRC20EventsParameters as WatchSRC20EventsParams } from '../seismic/token/watchSRC20EventsWithKey.js'
export { getPlaintextCalldata, hasShieldedParams, remapSeismicAbiInputs } from './abi.js'
export { AesGcmCrypto, type EncryptionNonce, parseEncryptedData } from './aes.js'
export {
  type CreateSeismicDevnetParams,
  createSeismicAzTestnet,
  createSeismicDevnet,
  createSeismicGcpTestnet,
  createSeismicTestnet,
  localSeismicDevnet,
  sanvil,
  sanvil as devnet,
  seismicMainnet,
  seismicTestnet,
  seismicTestnet as seismicDevnet,
  seismicTestnet1,
  seismicTestnet2,
  seismicTestnetGcp1,
  seismicTestnetGcp2,
} from './chains.js'
export {
  type CheckFaucetParams,
  checkFaucet,
  parseFaucetResponseHash,
  parseMinBalance,
} from './checkFaucet.js'
export {
  createShieldedPublicClient,
  createShieldedWalletClient,
  type GetSeismicClientsParameters,
  type ShieldedPublicClient,
  type ShieldedWalletClient,
} from './clients.js'
export { decryptRevertError } from './decryptRevertError.js'
export type {
  GetAddressExplorerOptions,
  GetAddressExplorerUrlParams,
  GetBlockExplorerOptions,
  GetBlockExplorerUrlParams,
  GetExplorerUrlOptions,
  GetTokenExplorerOptions,
  GetTokenExplorerUrlParams,
  GetTxExplorerOptions,
  GetTxExplorerUrlParams,
} from './explorer.js'
export { seismicChainFormatters } from './formatters.js'
export { getShieldedContract, type ShieldedContract } from './getShieldedContract.js'
export {
  AesKeyDomain,
  compressPublicKey,
  deriveAesKey,
  generateAesKey,
  sharedKeyFromPoint,
  sharedSecretPoint,
} from './keys.js'
export {
  buildTxSeismicMetadata,
  encodeSeismicMetadataAsAAD,
  type TxSeismicMetadata,
} from './metadata.js'
export {
  type AesGcmDecryptionParams,
  type AesGcmEncryptionParams,
  aesGcmDecryptPrecompile,
  aesGcmEncryptPrecompile,
  type CallClient,
  type EcdhParams,
  ecdhPrecompile,
  hdfkPrecompile,
  type Precompile,
  rngPrecompile,
  type Secp256K1SigParams,
  secp256k1SigPrecompile,
} from './precompiles.js'
export { callRpcSchema, estimateGasRpcSchema, seismicRpcSchema } from './rpcSchemas.js'
export {
  type ShieldedWriteContractDebugResult,
  shieldedWriteContractDebug,
} from './shieldedWriteContractDebug.js'
export {
  type SRC20PublicActions,
  type SRC20WalletActions,
  src20PublicActions,
  src20WalletActions,
  type WatchSRC20EventsWithKeyParams,
} from './src20.js'
export { stringifyBigInt } from './stringifyBigInt.js'
export {
  encodeAuthorizationList,
  SEISMIC_TX_TYPE,
  type SeismicBlockParams,
  type SeismicElements,
  type SeismicTransactionRequest,
  type SeismicTxExtras,
  type SeismicTxSerializer,
  serializeSeismicTransaction,
  signSeismicTxTypedData,
  type TransactionSerializableSeismic,
  type TxSeismic,
} from './transaction.js'
