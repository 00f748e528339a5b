import type { SecurityParameters, SessionClient } from '../../networks/types.js'
import { signedCall } from '../wallet/signedCall.js'
import { type ContractCall, runCall } from './runCall.js'
import type { ReadOptions } from './types.js'

/** A signed read of any function, whether or not it is a view. */
export function readFunction(
  client: SessionClient,
  parameters: ContractCall & ReadOptions,
  security: SecurityParameters | undefined,
): Promise<unknown> {
  return runCall(client, parameters, { kind: 'read', shielded: true }, async (step) => {
    const { data = '0x' } = await signedCall(client, step.request, step.seal(security))
    return step.decode(data)
  })
}
