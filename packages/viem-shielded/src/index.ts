export { encodeShieldedFunctionData } from './abi/codec.js'
export type { PlainAbi } from './abi/types.js'
export { type DeployContractParameters, deployContract } from './actions/contract/deployContract.js'
export {
  type GetRevertReasonParameters,
  getRevertReason,
} from './actions/contract/getRevertReason.js'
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
export {
  type AddChainToWalletParameters,
  addChainToWallet,
} from './actions/wallet/addChainToWallet.js'
export { decryptTransaction } from './actions/wallet/decryptTransaction.js'
export {
  decrypt,
  type EncryptionMetadata,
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
  type TransactionViews,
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
export {
  DEPOSIT_CONTRACT_ADDRESS,
  type DepositParameters,
  deposit,
  getDepositCount,
  getDepositRoot,
} from './deposit/deposit.js'
export {
  computeDepositDataRoot,
  type DepositData,
  makeWithdrawalCredentials,
} from './deposit/depositData.js'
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
  ViewingKeyStatus,
  WritePhase,
} from './networks/types.js'
export {
  DIRECTORY_ADDRESS,
  directoryAbi,
  INTELLIGENCE_ADDRESS,
  intelligenceAbi,
  src20Abi,
} from './token/abis.js'
export { type BalanceRead, getSRC20BalanceSigned, signBalanceRead } from './token/balanceRead.js'
export {
  type DecryptedApprovalLog,
  type DecryptedLog,
  type DecryptedTransferLog,
  UndecryptableLogError,
} from './token/decryptLog.js'
export {
  checkRegistration,
  computeKeyHash,
  getKey,
  getKeyHash,
  registerKey,
} from './token/directory.js'
export { type GetSRC20EventsParameters, getSRC20Events } from './token/getSRC20Events.js'
export { permitSRC20, type SRC20Permit, signSRC20Permit } from './token/permit.js'
export {
  approveSRC20,
  getSRC20Allowance,
  getSRC20Balance,
  getSRC20Metadata,
  transferFromSRC20,
  transferSRC20,
} from './token/src20.js'
export {
  type WatchSRC20EventsParameters,
  watchSRC20Events,
  watchSRC20EventsWithKey,
} from './token/watchSRC20Events.js'
