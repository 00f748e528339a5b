import { type ContractErrorArgs, type ContractErrorName, type Hex, isHex } from 'viem'
import { checkAbi } from '../../protocol/abi/codec.js'
import type { AnyAbi, PlainAbi } from '../../protocol/abi/types.js'
import { decodeCustomError } from './revert.js'

/** One of an ABI's custom errors. Checking `errorName` gives `args` their types. */
export type CustomError<abi extends AnyAbi = AnyAbi> = number extends abi['length']
  ? { errorName: string; args: readonly unknown[] }
  : {
      [name in ContractErrorName<PlainAbi<abi>>]: {
        errorName: name
        args: ContractErrorArgs<PlainAbi<abi>, name>
      }
    }[ContractErrorName<PlainAbi<abi>>]

type Failure = { name?: unknown; raw?: unknown; data?: unknown; cause?: unknown }

/** Errors are told by name, since wagmi's may come from another copy of viem. */
function findRevertData(error: unknown): Hex | undefined {
  const seen = new Set<unknown>()
  for (let next = error; next && !seen.has(next); next = (next as Failure).cause) {
    seen.add(next)
    const { name, raw, data }: Failure = next
    if (name === 'ContractFunctionRevertedError' && isHex(raw)) return raw
    if (name === 'RawContractError' && isHex(data)) return data
  }
  return undefined
}

/**
 * The name and arguments of the custom error that a call reverted with. It gives `undefined` for
 * any other failure, and for an error that the ABI lacks. The arguments may be private, so keep
 * them out of logs.
 *
 * @example
 * const explain = (error: unknown) => getCustomError(error, { abi })?.errorName
 */
export function getCustomError<const abi extends AnyAbi>(
  error: unknown,
  contract: { abi: abi },
): CustomError<abi> | undefined {
  const custom = decodeCustomError(checkAbi(contract.abi), findRevertData(error) ?? '0x')
  return custom && ({ errorName: custom.errorName, args: custom.args ?? [] } as CustomError<abi>)
}
