import {
  type Address,
  type Client,
  ContractFunctionZeroDataError,
  concatHex,
  type Hash,
  type Hex,
  RawContractError,
} from 'viem'
import type { ObservedCall } from '../../endpoint/observedCall.js'
import { sharedState } from '../../endpoint/state.js'
import type { SealedRequest, SealOptions } from '../../networks/types.js'
import {
  decodeResult,
  type EncodedCall,
  encodeCall,
  type UntypedCall,
} from '../../protocol/abi/codec.js'
import { isShielded } from '../../protocol/abi/shieldedTypes.js'
import { notify } from '../../utils/notify.js'
import { contractError, contractRevertError } from './revert.js'

export type ContractCall = UntypedCall & { address: Address; dataSuffix?: Hex | undefined }

type Mode = Pick<ObservedCall, 'kind' | 'shielded'>

type Step<options> = {
  /** The caller's own options, with `to` and `data`. */
  request: options & { to: Address; data: Hex }
  /** The options for the session: the caller's own, and one that notes the sealed request. */
  seal(security: SealOptions | undefined): SealOptions
  decode(output: Hex): unknown
}

function listExposed({ item }: EncodedCall): string[] {
  return item.inputs.flatMap((input, index) => (isShielded(input) ? input.name || `${index}` : []))
}

function reportCall({ uid }: Client, call: ObservedCall): void {
  for (const onCall of sharedState.callWatchers.get(uid) ?? []) notify(() => onCall(call))
}

/** A call's function and arguments, and its calldata with the suffix. */
export function encodeCalldata(call: Omit<ContractCall, 'address'>): EncodedCall {
  const encoded = encodeCall(call)
  return { ...encoded, data: concatHex([encoded.data, call.dataSuffix ?? '0x']) }
}

/** What every contract action does around its request: encode, report, and decode a revert. */
export async function runCall<parameters extends ContractCall, result>(
  client: Client,
  parameters: parameters,
  mode: Mode,
  run: (step: Step<Omit<parameters, keyof ContractCall>>) => Promise<result>,
): Promise<result> {
  const { abi: _, args: __, dataSuffix: ___, functionName, address, ...options } = parameters
  const encoded = encodeCalldata(parameters)
  const account = mode.shielded || mode.kind === 'write' ? client.account?.address : undefined
  const context = { ...encoded, address, sender: account }
  const exposed = mode.shielded ? [] : listExposed(encoded)
  const { abi, args, data, item } = encoded
  const call: ObservedCall = {
    ...mode,
    account,
    address,
    functionName,
    abi,
    abiItem: item,
    args,
    value: (parameters as Pick<ObservedCall, 'value'>).value,
    data,
    exposed,
  }

  const seal = (security: SealOptions | undefined) => ({
    ...security,
    onSealed(sealed: SealedRequest) {
      call.sealed = sealed
      security?.onSealed?.(sealed)
    },
  })
  const decode = (output: Hex) => {
    if (output !== '0x' || item.outputs.length === 0) return decodeResult(item, output)
    throw contractError(new ContractFunctionZeroDataError({ functionName }), context)
  }
  try {
    const request = { ...options, to: address, data }
    const result = await run({ request, seal, decode })
    if (mode.kind === 'read') call.result = result
    else call.hash = result as Hash
    return result
  } catch (error) {
    const isRevert = error instanceof RawContractError
    call.error = isRevert ? contractRevertError(error, context) : (error as Error)
    throw call.error
  } finally {
    reportCall(client, call)
  }
}
