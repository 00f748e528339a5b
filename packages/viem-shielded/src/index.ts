export { type DeployContractParameters, deployContract } from './actions/contract/deployContract.js'
export {
  dwriteContract,
  dwriteContract as shieldedWriteContractDebug,
} from './actions/contract/dwriteContract.js'
export { encodeShieldedFunctionData } from './actions/contract/encodeShieldedFunctionData.js'
export { estimateContractGas } from './actions/contract/estimateContractGas.js'
export { type CustomError, getCustomError } from './actions/contract/getCustomError.js'
export {
  type GetRevertReasonParameters,
  getRevertReason,
} from './actions/contract/getRevertReason.js'
export {
  type GetShieldedContractParameters,
  getShieldedContract,
} from './actions/contract/getShieldedContract.js'
export {
  readContract,
  readContract as signedReadContract,
  readContract as sreadContract,
} from './actions/contract/readContract.js'
export type { ShieldedContract } from './actions/contract/shieldedContract.js'
export {
  type SimulateContractReturnType,
  simulateContract,
} from './actions/contract/simulateContract.js'
export { treadContract } from './actions/contract/treadContract.js'
export { twriteContract } from './actions/contract/twriteContract.js'
export type {
  ReadContractParameters,
  ReadContractReturnType,
  TreadContractParameters,
  TwriteContractParameters,
  WriteContractParameters,
} from './actions/contract/types.js'
export { watchCalls } from './actions/contract/watchCalls.js'
export {
  writeContract,
  writeContract as shieldedWriteContract,
  writeContract as swriteContract,
} from './actions/contract/writeContract.js'
export {
  type GetContractEventsPageParameters,
  getContractEventsPage,
} from './actions/events/getContractEventsPage.js'
export { watchContractEvent } from './actions/events/watchContractEvent.js'
export { addressExplorerUrl } from './actions/explorer/addressExplorerUrl.js'
export { blockExplorerUrl } from './actions/explorer/blockExplorerUrl.js'
export { getExplorerUrl } from './actions/explorer/getExplorerUrl.js'
export { tokenExplorerUrl } from './actions/explorer/tokenExplorerUrl.js'
export { txExplorerUrl } from './actions/explorer/txExplorerUrl.js'
export { hasFaucet } from './actions/faucet/hasFaucet.js'
export { type RequestFundsParameters, requestFunds } from './actions/faucet/requestFunds.js'
export {
  type AddChainToWalletParameters,
  addChainToWallet,
} from './actions/wallet/addChainToWallet.js'
export {
  type DebugWriteReturnType,
  debugSendShieldedTransaction,
} from './actions/wallet/debugSendShieldedTransaction.js'
export { decryptTransaction } from './actions/wallet/decryptTransaction.js'
export { estimateShieldedGas } from './actions/wallet/estimateShieldedGas.js'
export { prepareShieldedTransaction } from './actions/wallet/prepareShieldedTransaction.js'
export {
  type SendShieldedTransactionParameters,
  sendShieldedTransaction,
} from './actions/wallet/sendShieldedTransaction.js'
export { sendTransaction } from './actions/wallet/sendTransaction.js'
export { type SignedCallParameters, signedCall } from './actions/wallet/signedCall.js'
export { waitForTransactionReceipt } from './actions/wallet/waitForTransactionReceipt.js'
export type { TransactionViews } from './actions/wallet/withViews.js'
export {
  createShieldedClient,
  type ShieldedClient,
  type ShieldedWalletClientConfig,
} from './clients/createShieldedClient.js'
export {
  createShieldedPublicClient,
  type ShieldedPublicClient,
} from './clients/createShieldedPublicClient.js'
export { createShieldedWalletClient } from './clients/createShieldedWalletClient.js'
export { withPublicActions } from './clients/withPublicActions.js'
export { type ShieldedWalletClient, withWalletActions } from './clients/withWalletActions.js'
export { type Endpoint, getEndpoint } from './endpoint/getEndpoint.js'
export type { ObservedCall } from './endpoint/observedCall.js'
export type { BlockId } from './endpoint/rewinds.js'
export { transportOf } from './endpoint/transportOf.js'
export { withEndpoint } from './endpoint/withEndpoint.js'
export { ShieldedError } from './errors/base.js'
export {
  InsufficientBalanceError,
  NodeUnreachableError,
  NotSeismicNodeError,
  RateLimitError,
  RequestExpiredError,
  RequestFailedError,
  ResponseAuthenticationError,
  RevisionMismatchError,
  WrongChainError,
} from './errors/node.js'
export { PlayAccountStorageError } from './errors/playAccount.js'
export { SignedOutError } from './errors/signIn.js'
export { InvalidParameterError, SignatureMismatchError, SmartAccountError } from './errors/usage.js'
export {
  TransactionReplacedError,
  WalletOutcomeUnknownError,
  WriteAbortedError,
} from './errors/write.js'
export type {
  CreateShieldedWalletClientErrorType,
  DeployContractErrorType,
  EstimateContractGasErrorType,
  GetContractEventsErrorType,
  GetRevertReasonErrorType,
  PlayAccountErrorType,
  ReadContractErrorType,
  RequestFundsErrorType,
  SendShieldedTransactionErrorType,
  SignErrorType,
  SignedCallErrorType,
  SimulateContractErrorType,
  TreadContractErrorType,
  TwriteContractErrorType,
  WaitForWriteErrorType,
  WriteContractErrorType,
} from './errorTypes.js'
export type { EventsPage } from './logs/history.js'
export type {
  BlockOptions,
  FillOptions,
  GasToken,
  PlaintextRequest,
  RawTransaction,
  SealedRequest,
  SealOptions,
  SecurityParameters,
  SessionContext,
  SessionViewingKey,
  ShieldedChain,
  ShieldedMetadata,
  ShieldedNetwork,
  ShieldedSession,
  ViewingKeyStatus,
  WriteOptions,
  WritePhase,
} from './networks/types.js'
export { createPlayAccount } from './playAccount/createPlayAccount.js'
export { type OpenPlayAccountReturnType, openPlayAccount } from './playAccount/openPlayAccount.js'
export type {
  PlayAccount,
  PlayAccountOptions,
  PlayAccountState,
  PlayAccountStatus,
  PlayAccountStorage,
  PlaysWith,
} from './playAccount/types.js'
export { withLock } from './playAccount/withLock.js'
export type { PlainAbi } from './protocol/abi/types.js'
export type { GasPayment } from './protocol/seismic/types.js'
export {
  devnet,
  devnet as sanvil,
  localSeismicDevnet,
  seismicMainnet,
  seismicTestnet,
  seismicTestnet as seismicDevnet,
} from './seismic/chains.js'
export { createSeismicDevnet } from './seismic/createSeismicDevnet.js'
export type { SeismicChain } from './seismic/defineSeismicChain.js'
export {
  computeDepositDataRoot,
  type DepositData,
} from './seismic/deposit/computeDepositDataRoot.js'
export { DEPOSIT_CONTRACT_ADDRESS } from './seismic/deposit/contract.js'
export { type DepositParameters, deposit } from './seismic/deposit/deposit.js'
export { getDepositCount } from './seismic/deposit/getDepositCount.js'
export { getDepositRoot } from './seismic/deposit/getDepositRoot.js'
export { makeWithdrawalCredentials } from './seismic/deposit/makeWithdrawalCredentials.js'
export { decrypt } from './seismic/encryption/decrypt.js'
export { encrypt } from './seismic/encryption/encrypt.js'
export { getEncryption } from './seismic/encryption/getEncryption.js'
export { getEncryptionPublicKey } from './seismic/encryption/getEncryptionPublicKey.js'
export type { EncryptionMetadata } from './seismic/encryption/metadata.js'
export { getNativeBalance } from './seismic/getNativeBalance.js'
export { getTeePublicKey } from './seismic/getTeePublicKey.js'
export {
  aesGcmDecryption,
  aesGcmDecryption as aesGcmDecrypt,
} from './seismic/precompiles/aesGcmDecryption.js'
export {
  aesGcmEncryption,
  aesGcmEncryption as aesGcmEncrypt,
} from './seismic/precompiles/aesGcmEncryption.js'
export { ecdh } from './seismic/precompiles/ecdh.js'
export { hkdf, hkdf as hdfk } from './seismic/precompiles/hkdf.js'
export { rng } from './seismic/precompiles/rng.js'
export {
  secp256k1Signature,
  secp256k1Signature as secp256k1Sig,
} from './seismic/precompiles/secp256k1Signature.js'
export { seismicNetwork } from './seismic/seismicNetwork.js'
export {
  DIRECTORY_ADDRESS,
  directoryAbi,
  INTELLIGENCE_ADDRESS,
  intelligenceAbi,
  src20Abi,
} from './seismic/token/abis.js'
export { approveSRC20 } from './seismic/token/approveSRC20.js'
export { checkRegistration } from './seismic/token/checkRegistration.js'
export { computeKeyHash } from './seismic/token/computeKeyHash.js'
export {
  type DecryptedApprovalLog,
  type DecryptedLog,
  type DecryptedTransferLog,
  UndecryptableLogError,
} from './seismic/token/decryptLog.js'
export { getKey } from './seismic/token/getKey.js'
export { getKeyHash } from './seismic/token/getKeyHash.js'
export { getSRC20Allowance } from './seismic/token/getSRC20Allowance.js'
export { getSRC20Balance } from './seismic/token/getSRC20Balance.js'
export { getSRC20BalanceSigned } from './seismic/token/getSRC20BalanceSigned.js'
export { type GetSRC20EventsParameters, getSRC20Events } from './seismic/token/getSRC20Events.js'
export {
  type GetSRC20EventsPageParameters,
  getSRC20EventsPage,
} from './seismic/token/getSRC20EventsPage.js'
export { getSRC20Metadata } from './seismic/token/getSRC20Metadata.js'
export {
  type OpenedEvent,
  type OpenSealedEventsParameters,
  openSealedEvents,
  type SealedFieldTypes,
} from './seismic/token/openSealedEvents.js'
export { permitSRC20 } from './seismic/token/permitSRC20.js'
export { registerKey } from './seismic/token/registerKey.js'
export { type BalanceRead, signBalanceRead } from './seismic/token/signBalanceRead.js'
export { type SRC20Permit, signSRC20Permit } from './seismic/token/signSRC20Permit.js'
export { transferFromSRC20 } from './seismic/token/transferFromSRC20.js'
export { transferSRC20 } from './seismic/token/transferSRC20.js'
export { watchSRC20Events } from './seismic/token/watchSRC20Events.js'
export {
  type WatchSRC20EventsParameters,
  watchSRC20EventsWithKey,
} from './seismic/token/watchSRC20EventsWithKey.js'
export type { EncryptionKeys } from './seismic/types.js'
export { createScopeLookup } from './signIn/createScopeLookup.js'
export { getSignInScope } from './signIn/getSignInScope.js'
export { restoreSignIn } from './signIn/restoreSignIn.js'
export { revokeSignIns } from './signIn/revokeSignIns.js'
export { signIn } from './signIn/signIn.js'
export type { SignedIn, SignInParameters, SignInStorage } from './signIn/types.js'
export { type WaitForWriteParameters, waitForWrite } from './transactions/waitForWrite.js'
