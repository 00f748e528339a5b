import type {
  SecurityParameters,
  TwriteContractParameters,
  WriteContractParameters,
} from '@shieldkit/viem-shielded'
import type { Address, Hash, TransactionReceipt } from 'viem'
import type { AnyAbi, WriteArgs, WriteName } from '../abiTypes.js'
import type { UseShieldedWriteErrorType } from '../errorTypes.js'
import type { SignerOption } from '../provider/owner.js'
import type { InvalidatedRead } from '../query/writeFilter.js'

/** `reverted`: the contract refused, in an estimate or once mined. `failed`: any other error. */
export type ShieldedWritePhase =
  'idle' | 'signing' | 'sending' | 'confirming' | 'confirmed' | 'reverted' | 'failed'

export type WriteProgress = {
  phase: ShieldedWritePhase
  hash: Hash | undefined
  receipt: TransactionReceipt | undefined
  error: UseShieldedWriteErrorType | null
  /** While a prompt is open, about when its request expires, as a time for `Date.now()`. */
  expiresAt: number | undefined
}

export type WriteMode<abi extends AnyAbi = AnyAbi> = SignerOption & {
  /** The reads that the write changes. The default is every read of its contract. */
  invalidates?: readonly InvalidatedRead<abi>[] | undefined
  /** Sends an ordinary transaction, in which every argument is public. */
  transparent?: boolean | undefined
  security?: SecurityParameters | undefined
}

/** A write's parameters without the types inferred from its ABI, for internal use. */
export type UntypedWrite = Omit<TwriteContractParameters, 'address'> &
  Pick<WriteContractParameters, 'gasPayment'> &
  WriteMode & { address: Address | undefined }

type HookOptionName = 'abi' | 'address' | 'functionName' | 'onPhase'

type CallOptions<abi extends AnyAbi, name extends WriteName<abi>> = Omit<
  WriteContractParameters<abi, name, WriteArgs<abi, name>>,
  HookOptionName
> &
  WriteMode<abi> & { address?: Address | undefined }

/** What `write` takes: the call of any writing function, or of the one that the hook names. */
export type ShieldedWriteVariables<
  abi extends AnyAbi = AnyAbi,
  name extends WriteName<abi> | undefined = undefined,
> =
  name extends WriteName<abi>
    ? CallOptions<abi, name> & { functionName?: name | undefined }
    : { [each in WriteName<abi>]: CallOptions<abi, each> & { functionName: each } }[WriteName<abi>]

export type WriteCallbacks<variables> = {
  onSuccess?: ((receipt: TransactionReceipt, variables: variables) => unknown) | undefined
  onError?: ((error: UseShieldedWriteErrorType, variables: variables) => unknown) | undefined
  onSettled?:
    | ((
        receipt: TransactionReceipt | undefined,
        error: UseShieldedWriteErrorType | null,
        variables: variables,
      ) => unknown)
    | undefined
}

type WriteParameters<variables> = object extends variables
  ? [variables?: variables | undefined, callbacks?: WriteCallbacks<variables> | undefined]
  : [variables: variables, callbacks?: WriteCallbacks<variables> | undefined]

export type BoundWrite<variables, result> = (...parameters: WriteParameters<variables>) => result

/** `write` of a hook that was given no contract, as wagmi's `useWriteContract` is. */
export type UnboundWrite<result> = <
  const abi extends AnyAbi,
  name extends WriteName<abi>,
  const args extends WriteArgs<abi, name>,
>(
  variables: WriteContractParameters<abi, name, args> & NoInfer<WriteMode<abi>>,
  callbacks?: WriteCallbacks<UntypedWrite> | undefined,
) => result
