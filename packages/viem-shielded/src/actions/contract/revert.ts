import {
  type Abi,
  type AbiFunction,
  type Address,
  type BaseError,
  ContractFunctionExecutionError,
  ContractFunctionRevertedError,
  decodeAbiParameters,
  type Hex,
  RawContractError,
} from 'viem'
import { readFailure } from '../../endpoint/failures.js'
import { getSelector, toPlainParameters } from '../../protocol/abi/shieldedTypes.js'

/** Keeps a field readable, but out of JSON, `console.log` and error trackers. */
function conceal<error extends Error>(error: error, fields: Record<string, unknown>): error {
  for (const [key, value] of Object.entries(fields))
    Object.defineProperty(error, key, { value, enumerable: false })
  return error
}

export function decodeCustomError(abi: Abi, data: Hex): ContractFunctionRevertedError['data'] {
  for (const abiItem of abi) {
    if (abiItem.type !== 'error' || !data.startsWith(getSelector(abiItem))) continue
    try {
      const args = decodeAbiParameters(toPlainParameters(abiItem.inputs), `0x${data.slice(10)}`)
      return { abiItem, errorName: abiItem.name, args: args.length > 0 ? args : undefined }
    } catch {
      return undefined
    }
  }
  return undefined
}

/** viem's error for revert data. A custom error's arguments may be private, so only `data` has them. */
function decodeRevert(abi: Abi, functionName: string, raw: Hex): ContractFunctionRevertedError {
  const custom = decodeCustomError(abi, raw)
  const error = new ContractFunctionRevertedError(
    custom
      ? { abi, functionName, message: `${custom.errorName}(${custom.args ? '…' : ''})` }
      : { abi: [], functionName, data: raw },
  )
  // viem's cause, for data that it could not decode, quotes the data.
  return conceal(error, { raw, data: custom ?? error.data, cause: undefined })
}

/** What a session throws for a revert, once it has opened the data. */
export function revertError(data: Hex = '0x'): RawContractError {
  const { reason } = decodeRevert([], '', data)
  const message = `Execution reverted${reason ? ` with reason: ${reason}` : ''}.`
  return conceal(new RawContractError({ message }), { data })
}

/** The revert in a transport's error, if it is one. `open` turns its data into plaintext. */
export function readRevert(error: unknown, open = (data: Hex): Hex => data): Error | undefined {
  const { code, data = '0x', details } = readFailure(error)
  // A node may speak of a revert in other refusals, whose words an empty revert would lose.
  const reverted = code === 3 || details.startsWith('execution reverted')
  return reverted ? revertError(open(data)) : undefined
}

type Call = {
  item: Pick<AbiFunction, 'name'>
  address?: Address | undefined
  sender?: Address | undefined
}

/** Wraps an error as viem does for a contract call, but without the arguments. */
export function contractError(cause: BaseError, call: Call): ContractFunctionExecutionError {
  const { item, address: contractAddress, sender } = call
  return new ContractFunctionExecutionError(cause, {
    abi: [],
    contractAddress,
    functionName: item.name,
    sender,
  })
}

/** Decodes a revert with the contract's ABI, as viem's usual pair of errors. */
export function contractRevertError(
  revert: RawContractError,
  call: Call & { abi: Abi },
): ContractFunctionExecutionError {
  const data = typeof revert.data === 'string' ? revert.data : '0x'
  // seismic-viem's users look for the revert's hex at `data`.
  return conceal(contractError(decodeRevert(call.abi, call.item.name, data), call), { data })
}
