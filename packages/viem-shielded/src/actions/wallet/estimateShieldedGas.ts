import type { SecurityParameters, SessionClient } from '../../networks/types.js'
import { checkOptions } from '../../wallet/checkOptions.js'
import type { SignedCallParameters } from './signedCall.js'

/**
 * Estimates a write's gas as the account, with the calldata encrypted. It costs a signature.
 *
 * @example
 * const gas = await estimateShieldedGas(client, { to, data })
 */
export async function estimateShieldedGas(
  client: SessionClient,
  parameters: SignedCallParameters,
  security: SecurityParameters = {},
): Promise<bigint> {
  checkOptions(client, parameters, security)
  return client.session.estimateGas(parameters, security)
}
