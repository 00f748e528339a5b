import type {
  Abi,
  AbiStateMutability,
  ContractFunctionArgs,
  ContractFunctionName,
  ContractFunctionReturnType,
} from 'viem'

/** A `const` ABI, from which types are inferred, or one imported from JSON. */
export type AnyAbi = Abi | readonly unknown[]

type PlainType<type> = type extends `s${infer plain}`
  ? plain extends `${'uint' | 'int' | 'bool' | 'address' | 'bytes'}${string}`
    ? plain
    : type
  : type

type PlainList<list> = { [index in keyof list]: PlainEntry<list[index]> }

type PlainEntry<entry> = {
  [key in keyof entry]: key extends 'inputs' | 'outputs' | 'components'
    ? PlainList<entry[key]>
    : key extends 'type'
      ? PlainType<entry[key]>
      : entry[key]
}

/**
 * An ABI with each shielded type replaced by its plain twin, for viem's type helpers.
 *
 * @example
 * type Args = ContractFunctionArgs<PlainAbi<typeof abi>, 'nonpayable', 'shake'>
 */
export type PlainAbi<abi extends AnyAbi> = number extends abi['length']
  ? abi
  : PlainList<abi> extends infer plain extends AnyAbi
    ? plain
    : never

export type Reading = 'pure' | 'view'
export type Writing = 'nonpayable' | 'payable'

export type FunctionName<
  abi extends AnyAbi,
  mutability extends AbiStateMutability = AbiStateMutability,
> = ContractFunctionName<PlainAbi<abi>, mutability>

export type FunctionArgs<
  abi extends AnyAbi,
  mutability extends AbiStateMutability,
  name extends FunctionName<abi, mutability>,
> = ContractFunctionArgs<PlainAbi<abi>, mutability, name>

export type FunctionResult<
  abi extends AnyAbi,
  mutability extends AbiStateMutability,
  name extends FunctionName<abi, mutability>,
  args extends FunctionArgs<abi, mutability, name>,
> = ContractFunctionReturnType<PlainAbi<abi>, mutability, name, args>

/** A function of an ABI, with its arguments. */
export type FunctionCall<
  abi extends AnyAbi,
  mutability extends AbiStateMutability,
  name extends FunctionName<abi, mutability>,
  args extends FunctionArgs<abi, mutability, name>,
> = {
  abi: abi
  functionName: FunctionName<abi, mutability> | name
} & (readonly [] extends FunctionArgs<abi, mutability, name>
  ? { args?: args | undefined }
  : { args: args })

/** `value`, for a function that can take one. */
export type FunctionValue<abi extends AnyAbi, name> = {
  value?:
    | (number extends abi['length']
        ? bigint
        : [Extract<abi[number], { name: name; stateMutability: 'payable' }>] extends [never]
          ? never
          : bigint)
    | undefined
}
