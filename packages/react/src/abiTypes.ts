import type { PlainAbi } from '@shieldkit/viem-shielded'
import type {
  Abi,
  Address,
  ContractFunctionArgs,
  ContractFunctionName,
  ContractFunctionReturnType,
} from 'viem'

/** A `const` ABI, from which types are inferred, or one imported from JSON. */
export type AnyAbi = Abi | readonly unknown[]

type ReadMutability = 'pure' | 'view'
type WriteMutability = 'nonpayable' | 'payable'

export type ReadName<abi extends AnyAbi> = ContractFunctionName<PlainAbi<abi>, ReadMutability>
export type WriteName<abi extends AnyAbi> = ContractFunctionName<PlainAbi<abi>, WriteMutability>

export type ReadArgs<abi extends AnyAbi, name extends ReadName<abi>> = ContractFunctionArgs<
  PlainAbi<abi>,
  ReadMutability,
  name
>
export type WriteArgs<abi extends AnyAbi, name extends WriteName<abi>> = ContractFunctionArgs<
  PlainAbi<abi>,
  WriteMutability,
  name
>

/** A query can't hold `undefined`, so a function that returns nothing gives `null`. */
export type ReadData<
  abi extends AnyAbi,
  name extends ReadName<abi>,
  args extends ReadArgs<abi, name>,
> = NullForVoid<ContractFunctionReturnType<PlainAbi<abi>, ReadMutability, name, args>>

// biome-ignore lint/suspicious/noConfusingVoidType: viem types such a result as `void`
type NullForVoid<result> = [result] extends [void] ? null : result

/** A read for a query, which waits while `address` or needed `args` are `undefined`. */
export type ReadCall<
  abi extends AnyAbi = AnyAbi,
  name extends ReadName<abi> = ReadName<abi>,
  args extends ReadArgs<abi, name> = ReadArgs<abi, name>,
> = {
  abi: abi
  address: Address | undefined
  functionName: ReadName<abi> | name
  /** A public read reads this chain. A private one fails while the app is on another. */
  chainId?: number | undefined
  /** Reads at this block, in place of the latest. */
  blockNumber?: bigint | undefined
} & (readonly [] extends ReadArgs<abi, name>
  ? { args?: args | undefined }
  : { args: args | undefined })

/** A read's parameters without the types inferred from its ABI, for internal use. */
export type UntypedRead = {
  abi: AnyAbi
  address: Address | undefined
  functionName: string
  args?: unknown
  blockNumber?: bigint | undefined
}
