import type { Query, QueryFilters } from '@tanstack/react-query'
import type { Address, Chain } from 'viem'
import type { AnyAbi, ReadName } from '../abiTypes.js'
import { fieldsOf } from '../utils/fieldsOf.js'
import { privateRoot } from './keys.js'

/**
 * Reads that a write changes: those of one function of the written contract, or those of another
 * contract. `args` may be just the first few.
 */
export type InvalidatedRead<abi extends AnyAbi = AnyAbi> = {
  args?: readonly unknown[] | undefined
} & (
  | { address?: undefined; functionName: ReadName<abi> }
  | { address: Address; functionName?: string | undefined }
)

type Call = { address?: unknown; functionName?: unknown; args?: unknown }

type WithArgs = { getArgs?: () => unknown }

/** Lets `writeFilter` see a read's arguments. Our keys hide them, and so does a function from logs. */
export function withArgs<options extends { queryFn: object }>(
  options: options,
  args: unknown,
): options {
  Object.assign(options.queryFn, { getArgs: () => args } satisfies WithArgs)
  return options
}

/** The contract calls behind a query of ours, of `useReadContract` or of `useReadContracts`. */
export function listCalls({ queryKey, options }: Query): Call[] {
  const [root, , kind] = queryKey
  const fields = fieldsOf(queryKey.at(-1))
  if (root === 'readContracts') return Array.isArray(fields.contracts) ? fields.contracts : []
  if (root === 'readContract') return [fields]
  if (root === 'transparentRead' || (root === privateRoot && kind === 'read'))
    return [{ ...fields, args: (options.queryFn as WithArgs | undefined)?.getArgs?.() }]
  // Events, balances and simulations follow every write to their contract.
  return root === privateRoot ? [{ address: fields.address }] : []
}

/** Loose, so that `1` matches `1n` and an address matches in any case. In doubt, it matches. */
function isSame(wanted: unknown, actual: unknown): boolean {
  if (wanted === undefined || actual === undefined || typeof wanted === 'object') return true
  return String(wanted).toLowerCase() === String(actual).toLowerCase()
}

/** Matches the reads that a write to `address` changes: by default, all of that contract's. */
export function writeFilter(
  address: Address,
  invalidates: readonly InvalidatedRead[] = [{ address }],
): { predicate(query: Query): boolean } {
  const isOf = (call: Call, contract: Address) => isSame(contract, String(call.address))
  const isChanged = (call: Call) =>
    (!call.functionName && isOf(call, address)) ||
    invalidates.some(
      (read) =>
        isOf(call, read.address ?? address) &&
        isSame(read.functionName, call.functionName) &&
        (read.args ?? []).every((arg, index) => isSame(arg, fieldsOf(call.args)[index])),
    )
  return { predicate: (query) => listCalls(query).some(isChanged) }
}

/** Matches what shows gas money: wagmi's `useBalance`, and the reads of the chain's gas token. */
export function balanceFilter({
  gasToken,
}: Chain & { gasToken?: { address: Address } | undefined }): QueryFilters {
  const isTokenRead = gasToken && writeFilter(gasToken.address).predicate
  return {
    predicate: (query) => query.queryKey[0] === 'balance' || (isTokenRead?.(query) ?? false),
  }
}
