import { type Address, type Client, RawContractError } from 'viem'
import { contractRevertError } from '../../actions/contract/revert.js'
import type { BlockOptions } from '../../networks/types.js'
import { decodeResult, encodeCall } from '../../protocol/abi/codec.js'
import { normalizeSignature } from '../../wallet/checkSignature.js'
import { anonymousCall } from '../anonymousCall.js'
import { src20Abi as abi } from './abis.js'
import type { BalanceRead } from './signBalanceRead.js'

/**
 * Reads a balance with its owner's signature, and no prompt. The call is sealed and signed by a
 * throwaway key, so the wire shows neither the signature, the owner nor the balance.
 *
 * @example
 * const balance = await getSRC20BalanceSigned(publicClient, { address, balanceRead })
 */
export async function getSRC20BalanceSigned(
  client: Client,
  parameters: { address: Address; balanceRead: BalanceRead } & BlockOptions,
): Promise<bigint> {
  const { address, balanceRead, ...block } = parameters
  const args = [balanceRead.owner, balanceRead.expiry, normalizeSignature(balanceRead.signature)]
  const { item, data } = encodeCall({ abi, functionName: 'balanceOfSigned', args })
  const output = await anonymousCall(client, { ...block, to: address, data }).catch((error) => {
    throw error instanceof RawContractError
      ? contractRevertError(error, { abi, item, address })
      : error
  })
  return decodeResult(item, output) as bigint
}
