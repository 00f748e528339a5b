import type { AbiStateMutability, Address, Client, GetContractReturnType, Hash } from 'viem'
import type { SecurityParameters } from '../../networks/types.js'
import type {
  AnyAbi,
  FunctionArgs,
  FunctionName,
  FunctionResult,
  PlainAbi,
  Reading,
  Writing,
} from '../../protocol/abi/types.js'
import type { DebugWriteReturnType } from '../wallet/debugSendShieldedTransaction.js'
import type { ReadOptions, ShieldedWriteOptions, TreadOptions, TwriteOptions } from './types.js'

type Sealing = [security?: SecurityParameters | undefined]

/** As in viem, a function without parameters takes its options first. */
type MethodParameters<all, args, rest extends unknown[]> = [all] extends [readonly []]
  ? rest | [args: readonly [], ...rest]
  : readonly [] extends all
    ? rest | [args: args, ...rest]
    : [args: args, ...rest]

/** The names of a `const` ABI's functions. It is `never`, not `string`, if there are none. */
type Names<abi extends AnyAbi, mutability extends AbiStateMutability> =
  string extends FunctionName<abi, mutability> ? never : FunctionName<abi, mutability>

/** An ABI from JSON has no types to infer, so the caller may state the result's. */
type UntypedReads<rest extends unknown[]> = Record<
  string,
  <result = unknown>(...parameters: rest | [args: readonly unknown[], ...rest]) => Promise<result>
>

type Reads<abi extends AnyAbi, rest extends unknown[]> = number extends abi['length']
  ? UntypedReads<rest>
  : {
      [name in Names<abi, Reading>]: <const args extends FunctionArgs<abi, Reading, name>>(
        ...parameters: MethodParameters<FunctionArgs<abi, Reading, name>, args, rest>
      ) => Promise<FunctionResult<abi, Reading, name, args>>
    }

type WriteRest<abi extends AnyAbi, name, shielded> = shielded extends true
  ? [options?: ShieldedWriteOptions<abi, name> | undefined, ...Sealing]
  : [options?: TwriteOptions<abi, name> | undefined]

type Writes<abi extends AnyAbi, result, shielded = true> = {
  [name in number extends abi['length'] ? FunctionName<abi, Writing> : Names<abi, Writing>]: (
    ...parameters: MethodParameters<
      FunctionArgs<abi, Writing, name>,
      FunctionArgs<abi, Writing, name>,
      WriteRest<abi, name, shielded>
    >
  ) => Promise<result>
}

type Events<contract> = Pick<contract, keyof contract & ('getEvents' | 'watchEvent')>

export type ShieldedContract<abi extends AnyAbi = AnyAbi> = {
  abi: abi
  address: Address
  /** Signed, encrypted reads that run as the account. */
  read: Reads<abi, [options?: ReadOptions | undefined, ...Sealing]>
  /** The same as `read`. */
  sread: ShieldedContract<abi>['read']
  /** Reads in the clear that run as the zero address. They need no wallet. */
  tread: Reads<abi, [options?: TreadOptions | undefined]>
  /** Encrypted writes. */
  write: Writes<abi, Hash>
  /** The same as `write`. */
  swrite: Writes<abi, Hash>
  /** Writes in the clear. */
  twrite: Writes<abi, Hash, false>
  /** Encrypted writes that also return the transaction before and after sealing. */
  dwrite: Writes<abi, DebugWriteReturnType>
  /** Signed, encrypted gas estimates. */
  estimateGas: Writes<abi, bigint>
} & Events<GetContractReturnType<PlainAbi<abi>, Client>>
