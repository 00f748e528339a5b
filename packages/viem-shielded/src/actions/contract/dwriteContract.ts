import type { SecurityParameters, SessionClient } from '../../networks/types.js'
import type { AnyAbi, FunctionArgs, FunctionName, Writing } from '../../protocol/abi/types.js'
import type { DebugWriteReturnType } from '../wallet/debugSendShieldedTransaction.js'
import { withViews } from '../wallet/withViews.js'
import { type ContractCall, encodeCalldata } from './runCall.js'
import type { WriteContractParameters } from './types.js'
import { writeContract } from './writeContract.js'

/**
 * Sends a shielded write, and also returns it before and after sealing.
 *
 * @example
 * const { shieldedTx, txHash } = await dwriteContract(client, { abi, address, functionName: 'hit' })
 */
export async function dwriteContract<
  const abi extends AnyAbi,
  name extends FunctionName<abi, Writing>,
  const args extends FunctionArgs<abi, Writing, name>,
>(
  client: SessionClient,
  parameters: WriteContractParameters<abi, name, args>,
  security?: SecurityParameters | undefined,
): Promise<DebugWriteReturnType> {
  const { address: to, ...call }: ContractCall = parameters
  const [txHash, views] = await withViews(
    { to, data: encodeCalldata(call).data },
    security ?? {},
    (options) => writeContract(client, parameters, options),
  )
  return { ...views, txHash }
}
