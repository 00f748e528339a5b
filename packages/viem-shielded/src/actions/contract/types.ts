import type { Address, Hex, TransactionRequest } from 'viem'
import type { NetworkRequestFields } from '../../networks/extensions.js'
import type { BlockOptions, PlaintextRequest, WriteOptions } from '../../networks/types.js'
import type {
  AnyAbi,
  FunctionArgs,
  FunctionCall,
  FunctionName,
  FunctionResult,
  FunctionValue,
  Reading,
  Writing,
} from '../../protocol/abi/types.js'
import type { Overrides } from '../../wallet/checkOptions.js'

export type TreadOptions = BlockOptions & { gas?: bigint | undefined }

export type ReadOptions = TreadOptions & Overrides & { value?: bigint | undefined }

export type ShieldedWriteOptions<abi extends AnyAbi, name> = Omit<
  PlaintextRequest,
  'to' | 'data' | 'value'
> &
  FunctionValue<abi, name> &
  WriteOptions &
  Overrides & { dataSuffix?: Hex | undefined }

export type TwriteOptions<abi extends AnyAbi, name> = Omit<
  ShieldedWriteOptions<abi, name>,
  keyof NetworkRequestFields
> &
  Pick<TransactionRequest, 'accessList' | 'maxFeePerGas' | 'maxPriorityFeePerGas'>

export type TreadContractParameters<
  abi extends AnyAbi = AnyAbi,
  name extends FunctionName<abi, Reading> = FunctionName<abi, Reading>,
  args extends FunctionArgs<abi, Reading, name> = FunctionArgs<abi, Reading, name>,
> = FunctionCall<abi, Reading, name, args> & { address: Address } & TreadOptions

export type ReadContractParameters<
  abi extends AnyAbi = AnyAbi,
  name extends FunctionName<abi, Reading> = FunctionName<abi, Reading>,
  args extends FunctionArgs<abi, Reading, name> = FunctionArgs<abi, Reading, name>,
> = FunctionCall<abi, Reading, name, args> & { address: Address } & ReadOptions

export type ReadContractReturnType<
  abi extends AnyAbi = AnyAbi,
  name extends FunctionName<abi, Reading> = FunctionName<abi, Reading>,
  args extends FunctionArgs<abi, Reading, name> = FunctionArgs<abi, Reading, name>,
> = FunctionResult<abi, Reading, name, args>

export type WriteContractParameters<
  abi extends AnyAbi = AnyAbi,
  name extends FunctionName<abi, Writing> = FunctionName<abi, Writing>,
  args extends FunctionArgs<abi, Writing, name> = FunctionArgs<abi, Writing, name>,
> = FunctionCall<abi, Writing, name, args> & { address: Address } & ShieldedWriteOptions<abi, name>

export type TwriteContractParameters<
  abi extends AnyAbi = AnyAbi,
  name extends FunctionName<abi, Writing> = FunctionName<abi, Writing>,
  args extends FunctionArgs<abi, Writing, name> = FunctionArgs<abi, Writing, name>,
> = FunctionCall<abi, Writing, name, args> & { address: Address } & TwriteOptions<abi, name>
