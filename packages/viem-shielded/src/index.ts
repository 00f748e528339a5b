export { encodeShieldedFunctionData } from './abi/codec.js'
export type { PlainAbi } from './abi/types.js'
export { type DeployContractParameters, deployContract } from './actions/contract/deployContract.js'
export { getRevertReason } from './actions/contract/getRevertReason.js'
export {
  readContract,
  readContract as signedReadContract,
  readContract as sreadContract,
} from './actions/contract/readContract.js'
export { estimateContractGas, simulateContract } from './actions/contract/simulateContract.js'
export { treadContract } from './actions/contract/treadContract.js'
export type {
  ReadContractParameters,
  ReadContractReturnType,
  TreadContractParameters,
  TwriteContractParameters,
  WriteContractParameters,
} from './actions/contract/types.js'
export { type ObservedCall, watchCalls } from './actions/contract/watchCalls.js'
export {
  dwriteContract,
  dwriteContract as shieldedWriteContractDebug,
  twriteContract,
  writeContract,
  writeContract as shieldedWriteContract,
  writeContract as swriteContract,
} from './actions/contract/writeContract.js'
export { getTeePublicKey } from './actions/public/getTeePublicKey.js'
export {
  aesGcmDecryption,
  aesGcmDecryption as aesGcmDecrypt,
  aesGcmEncryption,
  aesGcmEncryption as aesGcmEncrypt,
  ecdh,
  hkdf,
  hkdf as hdfk,
  rng,
  secp256k1Signature,
  secp256k1Signature as secp256k1Sig,
} from './actions/public/precompiles.js'
export { decryptTransaction } from './actions/wallet/decryptTransaction.js'
export {
  decrypt,
  encrypt,
  getEncryption,
  getEncryptionPublicKey,
} from './actions/wallet/encryption.js'
export {
  type DebugWriteReturnType,
  debugSendShieldedTransaction,
  prepareShieldedTransaction,
  type SendShieldedTransactionParameters,
  sendShieldedTransaction,
} from './actions/wallet/sendShieldedTransaction.js'
export { sendTransaction } from './actions/wallet/sendTransaction.js'
export {
  estimateShieldedGas,
  type SignedCallParameters,
  signedCall,
} from './actions/wallet/signedCall.js'
export {
  addressExplorerUrl,
  blockExplorerUrl,
  getExplorerUrl,
  tokenExplorerUrl,
  txExplorerUrl,
} from './chains/explorer.js'
export {
  createSeismicDevnet,
  devnet,
  devnet as sanvil,
  localSeismicDevnet,
  type SeismicChain,
  type ShieldedChain,
  seismicMainnet,
  seismicTestnet,
  seismicTestnet as seismicDevnet,
} from './chains/seismic.js'
export {
  createShieldedPublicClient,
  type ShieldedPublicClient,
} from './clients/createShieldedPublicClient.js'
export {
  createShieldedWalletClient,
  type ShieldedWalletClient,
  type ShieldedWalletClientConfig,
} from './clients/createShieldedWalletClient.js'
export {
  type GetShieldedContractParameters,
  getShieldedContract,
} from './contract/getShieldedContract.js'
export type { ShieldedContract } from './contract/types.js'
export { ShieldedError } from './errors/base.js'
export {
  InsufficientBalanceError,
  NodeUnreachableError,
  NotSeismicNodeError,
  RequestExpiredError,
  RequestFailedError,
  ResponseAuthenticationError,
  RevisionMismatchError,
  WrongChainError,
} from './errors/node.js'
export { InvalidParameterError, SmartAccountError } from './errors/usage.js'
export { seismicNetwork } from './networks/seismic/network.js'
export type {
  PlaintextRequest,
  SealedRequest,
  SecurityParameters,
  SessionContext,
  ShieldedNetwork,
  ShieldedSession,
  WritePhase,
} from './networks/types.js'
