export { TransactionReplacedError } from '@shieldkit/viem-shielded'
export { type BurnerParameters, burner } from './burner/burner.js'
export {
  ProviderSetupError,
  TransactionRevertedError,
  WalletChangedError,
  WalletNotReadyError,
} from './errors.js'
export type {
  UseFaucetErrorType,
  UseShieldedEventsErrorType,
  UseShieldedReadErrorType,
  UseShieldedSimulateErrorType,
  UseShieldedWriteErrorType,
  UseSignInErrorType,
  UseTransparentReadErrorType,
  UseViewingKeyErrorType,
} from './errorTypes.js'
export { type UseBurnerReturnType, useBurner } from './hooks/useBurner.js'
export { type UseChainTimeParameters, useChainTime } from './hooks/useChainTime.js'
export { type UseFaucetParameters, type UseFaucetReturnType, useFaucet } from './hooks/useFaucet.js'
export { type UsePlayAccountReturnType, usePlayAccount } from './hooks/usePlayAccount.js'
export { useShieldedClient } from './hooks/useShieldedClient.js'
export {
  type UseShieldedContractParameters,
  type UseShieldedContractReturnType,
  useShieldedContract,
} from './hooks/useShieldedContract.js'
export {
  type UseShieldedEventsParameters,
  type UseShieldedEventsReturnType,
  useShieldedEvents,
} from './hooks/useShieldedEvents.js'
export {
  type UseShieldedReadParameters,
  type UseShieldedReadReturnType,
  useShieldedRead,
} from './hooks/useShieldedRead.js'
export {
  type UseShieldedReadsParameters,
  type UseShieldedReadsReturnType,
  useShieldedReads,
} from './hooks/useShieldedReads.js'
export {
  type UseShieldedSimulateParameters,
  type UseShieldedSimulateReturnType,
  useShieldedSimulate,
} from './hooks/useShieldedSimulate.js'
export {
  type UseShieldedStatusParameters,
  type UseShieldedStatusReturnType,
  useShieldedStatus,
} from './hooks/useShieldedStatus.js'
export { type UseShieldedWalletReturnType, useShieldedWallet } from './hooks/useShieldedWallet.js'
export {
  type UseShieldedWriteParameters,
  type UseShieldedWriteReturnType,
  useShieldedWrite,
} from './hooks/useShieldedWrite.js'
export {
  type UseShieldedWriteContractReturnType,
  useShieldedWriteContract,
} from './hooks/useShieldedWriteContract.js'
export {
  type UseSignedReadContractReturnType,
  useSignedReadContract,
} from './hooks/useSignedReadContract.js'
export {
  type SignInStatus,
  type UseSignInParameters,
  type UseSignInReturnType,
  useSignIn,
} from './hooks/useSignIn.js'
export {
  type UseTransparentReadParameters,
  type UseTransparentReadReturnType,
  useTransparentRead,
} from './hooks/useTransparentRead.js'
export { type UseViewingKeyReturnType, useViewingKey } from './hooks/useViewingKey.js'
export {
  ShieldedWalletProvider,
  type ShieldedWalletProviderProps,
} from './provider/ShieldedWalletProvider.js'
export type {
  OnAddressChangeParams,
  ShieldedWalletOptions,
  ShieldedWalletStatus,
} from './provider/types.js'
export { isPrivateQuery } from './query/dehydration.js'
export { shieldedReadQueryKey, transparentReadQueryKey } from './query/keys.js'
export { shieldedReadQueryOptions } from './query/shieldedReadQueryOptions.js'
export { transparentReadQueryOptions } from './query/transparentReadQueryOptions.js'
export type {
  UseShieldedContractConfig,
  UseShieldedWriteContractConfig,
  UseSignedReadContractConfig,
} from './seismicReact.js'
export { type UseDirectoryKeyReturnType, useDirectoryKey } from './token/hooks/useDirectoryKey.js'
export {
  type UseSealedFieldsParameters,
  type UseSealedFieldsReturnType,
  useSealedFields,
} from './token/hooks/useSealedFields.js'
export {
  type UseSRC20AllowanceParameters,
  type UseSRC20AllowanceReturnType,
  useSRC20Allowance,
} from './token/hooks/useSRC20Allowance.js'
export {
  type UseSRC20BalanceParameters,
  type UseSRC20BalanceReturnType,
  useSRC20Balance,
} from './token/hooks/useSRC20Balance.js'
export {
  type UseSRC20HistoryParameters,
  type UseSRC20HistoryReturnType,
  useSRC20History,
} from './token/hooks/useSRC20History.js'
export {
  type UseSRC20ApproveReturnType,
  type UseSRC20TransferReturnType,
  type UseSRC20WriteParameters,
  useSRC20Approve,
  useSRC20Transfer,
} from './token/hooks/useSRC20Write.js'
export type { DirectoryKeyStatus } from './token/useDirectoryKeyQuery.js'
export type { ShieldedWritePhase, ShieldedWriteVariables } from './write/types.js'
