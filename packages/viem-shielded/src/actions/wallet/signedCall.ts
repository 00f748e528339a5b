import type { Hex } from 'viem'
import type {
  BlockOptions,
  PlaintextRequest,
  SecurityParameters,
  SessionClient,
} from '../../networks/types.js'
import { checkOptions, type Overrides } from '../../wallet/checkOptions.js'
import { callAsAccount } from './callAsAccount.js'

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
  const data = await callAsAccount(client, parameters, security)
  return { data: data === '0x' ? undefined : data }
}
