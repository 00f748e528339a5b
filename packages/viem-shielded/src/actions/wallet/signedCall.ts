import type { Hex } from 'viem'
import type {
  BlockOptions,
  PlaintextRequest,
  SecurityParameters,
  SessionClient,
} from '../../networks/types.js'
import { checkOptions, type Overrides } from '../../wallet/checkOptions.js'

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
