import type {
  SecurityParameters,
  TwriteContractParameters,
  WriteContractParameters,
} from '@shieldkit/viem-shielded'
import type { Address, Hash, TransactionReceipt } from 'viem'
import type { AnyAbi, WriteArgs, WriteName } from '../abiTypes.js'

/** `reverted`: the contract refused, in an estimate or once mined. `failed`: any other error. */
export type ShieldedWritePhase =
  'idle' | 'signing' | 'sending' | 'confirming' | 'confirmed' | 'reverted' | 'failed'

export type WriteProgress = {
  phase: ShieldedWritePhase
  hash: Hash | undefined
  receipt: TransactionReceipt | undefined
  error: Error | null
}

export type WriteMode = {
  /** Sends an ordinary transaction, in which every argument is public. */
  transparent?: boolean | undefined
  security?: SecurityParameters | undefined
}

/** A write's parameters without the types inferred from its ABI, for internal use. */
export type UntypedWrite = Omit<TwriteContractParameters, 'address'> &
  WriteMode & { address: Address | undefined }

type HookOptionName = 'abi' | 'address' | 'functionName' | 'onPhase'

type CallOptions<abi extends AnyAbi, name extends WriteName<abi>> = Omit<
  WriteContractParameters<abi, name, WriteArgs<abi, name>>,
  HookOptionName
> &
  WriteMode & { address?: Address | undefined }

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
  onError?: ((error: Error, variables: variables) => unknown) | undefined
  onSettled?:
    | ((
        receipt: TransactionReceipt | undefined,
        error: Error | null,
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
  variables: WriteContractParameters<abi, name, args> & WriteMode,
  callbacks?: WriteCallbacks<UntypedWrite> | undefined,
) => result
