import type { Hex } from 'viem'
import type { SessionClient } from '../../clients/types.js'
import type { BlockOptions, PlaintextRequest, SecurityParameters } from '../../networks/types.js'
import { checkOptions, type Overrides } from '../../utils/checkOptions.js'

export type SignedCallParameters = PlaintextRequest & BlockOptions & Overrides

/**
 * Runs a call as the account. The calldata and the result are encrypted on the wire.
 *
 * @example
 * const { data } = await signedCall(client, { to, data: calldata })
 */
export async function signedCall(
  client: SessionClient,
  parameters: SignedCallParameters,
  security: SecurityParameters = {},
): Promise<{ data: Hex | undefined }> {
  checkOptions(client, parameters, security)
  const data = await client.session.call(parameters, security)
  return { data: data === '0x' ? undefined : data }
}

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
