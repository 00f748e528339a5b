import type * as viem from 'viem'
import type * as node from './errors/node.js'
import type * as play from './errors/playAccount.js'
import type { ProtocolError } from './errors/protocol.js'
import type * as signIn from './errors/signIn.js'
import type * as usage from './errors/usage.js'
import type * as write from './errors/write.js'
import type * as ten from './ten/errors.js'

// What each action throws, as a union in which a check of `error.name` narrows the type. viem's
// `…ErrorType`s work the same way.

export type Named<error, name extends string> = error & { name: name }

/** Some of a module's error classes. Each has its own name as its `name`. */
type ErrorsOf<module, name extends keyof module & string> = {
  [each in name]: module[each] extends { prototype: infer error } ? Named<error, each> : never
}[name]

/** Any request to a node or a gateway. `Error` stands for whatever else may go wrong, as in viem. */
type RequestErrorType =
  | ErrorsOf<
      typeof node,
      'NodeUnreachableError' | 'RateLimitError' | 'RequestFailedError' | 'WrongChainError'
    >
  | ErrorsOf<typeof ten, 'GatewayError' | 'NotTenNodeError' | 'ViewingKeyRequiredError'>
  | ErrorsOf<typeof usage, 'InvalidParameterError'>
  | Named<ProtocolError, 'ProtocolError'>
  | Named<Error, 'Error'>

/** Any request for a signature. */
export type SignErrorType =
  | RequestErrorType
  | ErrorsOf<typeof usage, 'SignatureMismatchError' | 'SmartAccountError'>
  | ErrorsOf<typeof viem, 'UserRejectedRequestError'>

type SealedErrorType =
  | SignErrorType
  | ErrorsOf<typeof signIn, 'SignedOutError'>
  | ErrorsOf<
      typeof node,
      | 'InsufficientBalanceError'
      | 'NotSeismicNodeError'
      | 'RequestExpiredError'
      | 'ResponseAuthenticationError'
      | 'RevisionMismatchError'
    >

type SendErrorType =
  | SealedErrorType
  | ErrorsOf<
      typeof write,
      'TransactionReplacedError' | 'WalletOutcomeUnknownError' | 'WriteAbortedError'
    >
  | ErrorsOf<typeof ten, 'WalletRpcUrlError'>

/** A revert, when the action has an ABI to decode it with, and when it has none. */
type ContractErrorType = ErrorsOf<typeof viem, 'ContractFunctionExecutionError'>
type RevertErrorType = ErrorsOf<typeof viem, 'RawContractError'>

export type WaitForWriteErrorType =
  | RequestErrorType
  | ErrorsOf<typeof node, 'RequestExpiredError'>
  | ErrorsOf<typeof write, 'TransactionReplacedError'>
  | ErrorsOf<typeof viem, 'WaitForTransactionReceiptTimeoutError'>

export type CreateShieldedWalletClientErrorType =
  RequestErrorType | ErrorsOf<typeof node, 'NotSeismicNodeError' | 'RevisionMismatchError'>

/** Also the type for the token's and the Directory's signed reads. */
export type ReadContractErrorType = SealedErrorType | ContractErrorType
export type SimulateContractErrorType = ReadContractErrorType
export type EstimateContractGasErrorType = ReadContractErrorType

/** Also the type for the token's, the Directory's and the deposit contract's public reads. */
export type TreadContractErrorType = RequestErrorType | ContractErrorType

/** Also the type for `dwriteContract`, `deposit`, `registerKey` and the token's writes. */
export type WriteContractErrorType = SendErrorType | ContractErrorType
export type TwriteContractErrorType = WriteContractErrorType
export type DeployContractErrorType = WriteContractErrorType

/** Also the type for `estimateShieldedGas` and the precompiles. */
export type SignedCallErrorType = SealedErrorType | RevertErrorType

/** Also the type for `sendTransaction`, and for preparing or debugging a shielded transaction. */
export type SendShieldedTransactionErrorType = SendErrorType | RevertErrorType

/** Also the type for `decryptTransaction`. */
export type GetRevertReasonErrorType =
  | SealedErrorType
  | ErrorsOf<typeof viem, 'TransactionNotFoundError' | 'TransactionReceiptNotFoundError'>

/** Also the type for the token's events. viem checks the filter. */
export type GetContractEventsErrorType =
  | RequestErrorType
  | ErrorsOf<
      typeof viem,
      'AbiEventNotFoundError' | 'FilterTypeNotSupportedError' | 'InvalidAddressError'
    >

/** Also the type for `hasFaucet`. */
export type RequestFundsErrorType = RequestErrorType

/** A play account's `start`, `topUp` and `stop`. */
export type PlayAccountErrorType =
  WriteContractErrorType | WaitForWriteErrorType | ErrorsOf<typeof play, 'PlayAccountStorageError'>
