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
import { contractError, contractRevertError } from './revert.js'

export type ContractCall = UntypedCall & { address: Address; dataSuffix?: Hex | undefined }

type Mode = Pick<ObservedCall, 'kind' | 'shielded'>

type Step<options> = {
  /** The caller's own options, with `to` and `data`. */
  request: options & { to: Address; data: Hex }
  /** To be passed on to the session, after the security parameters. */
  watch: SealOptions
  decode(output: Hex): unknown
}

function listExposed({ item }: EncodedCall): string[] {
  return item.inputs.flatMap((input, index) => (isShielded(input) ? input.name || `${index}` : []))
}

function reportCall({ uid }: Client, call: ObservedCall): void {
  for (const onCall of sharedState.callWatchers.get(uid) ?? []) {
    try {
      onCall(call)
    } catch {
      // A watcher that throws must not make a sent write look failed.
    }
  }
}

/** What every contract action does around its request: encode, report, and decode a revert. */
export async function runCall<parameters extends ContractCall, result>(
  client: Client,
  parameters: parameters,
  mode: Mode,
  run: (step: Step<Omit<parameters, keyof ContractCall>>) => Promise<result>,
): Promise<result> {
  const { abi: _, args: __, functionName, address, dataSuffix = '0x', ...options } = parameters
  const encoded = encodeCall(parameters)
  const data = concatHex([encoded.data, dataSuffix])
  const account = mode.shielded || mode.kind === 'write' ? client.account?.address : undefined
  const context = { ...encoded, address, sender: account }
  const exposed = mode.shielded ? [] : listExposed(encoded)
  const { args, item } = encoded
  const call: ObservedCall = {
    ...mode,
    account,
    address,
    functionName,
    abiItem: item,
    args,
    data,
    exposed,
  }

  const onSealed = (sealed: SealedRequest) => Object.assign(call, { sealed })
  const decode = (output: Hex) => {
    if (output !== '0x' || item.outputs.length === 0) return decodeResult(item, output)
    throw contractError(new ContractFunctionZeroDataError({ functionName }), context)
  }
  try {
    const request = { ...options, to: address, data }
    const result = await run({ request, watch: { onSealed }, decode })
    if (mode.kind === 'read') call.result = result
    else call.hash = (result as { txHash?: Hash }).txHash ?? (result as Hash)
    return result
  } catch (error) {
    const isRevert = error instanceof RawContractError
    call.error = isRevert ? contractRevertError(error, context) : (error as Error)
    throw call.error
  } finally {
    reportCall(client, call)
  }
}
