import type {
  GetContractEventsErrorType,
  ReadContractErrorType,
  RequestFundsErrorType,
  SignErrorType,
  SimulateContractErrorType,
  TreadContractErrorType,
  WaitForWriteErrorType,
  WriteContractErrorType,
} from '@shieldkit/viem-shielded'
import type { TransactionRevertedError, WalletChangedError, WalletNotReadyError } from './errors.js'

// Each hook's `error` has one of these types, so that a check of `error.name` narrows it.

type Named<error, name> = error & { name: name }

type WalletErrorType =
  | Named<WalletChangedError, 'WalletChangedError'>
  | Named<WalletNotReadyError, 'WalletNotReadyError'>

/** Also the type for `useShieldedReads`, `useSignedReadContract` and the token's reads. */
export type UseShieldedReadErrorType = ReadContractErrorType | WalletErrorType

export type UseTransparentReadErrorType = TreadContractErrorType

export type UseShieldedSimulateErrorType = SimulateContractErrorType | WalletErrorType

/** Also the type for `useShieldedWriteContract`, the token's writes and `useDirectoryKey`. */
export type UseShieldedWriteErrorType =
  | WriteContractErrorType
  | WaitForWriteErrorType
  | Named<TransactionRevertedError, 'TransactionRevertedError'>
  | WalletErrorType

/** Also the type for `useSRC20History`. */
export type UseShieldedEventsErrorType = UseShieldedReadErrorType | GetContractEventsErrorType

export type UseViewingKeyErrorType = SignErrorType | WalletErrorType

export type UseFaucetErrorType = RequestFundsErrorType | WalletErrorType

export type UseSignInErrorType = SignErrorType | TreadContractErrorType | WalletErrorType
