import { type Address, type Client, type Hex, RawContractError } from 'viem'
import { decodeResult, encodeCall } from '../abi/codec.js'
import { anonymousCall } from '../actions/public/anonymousCall.js'
import type { SessionClient } from '../clients/types.js'
import { contractRevertError } from '../errors/revert.js'
import type { BlockOptions } from '../networks/types.js'
import { src20Abi as abi } from './abis.js'
import { getDeadline, signForContract } from './signForContract.js'

/** Whoever holds this can read every SRC20 balance of `owner` on the chain. Don't store or log it. */
export type BalanceRead = { owner: Address; expiry: bigint; signature: Hex }

const types = {
  BalanceRead: [
    { name: 'owner', type: 'address' },
    { name: 'expiry', type: 'uint256' },
  ],
}

/**
 * One signature that opens the account's balances for `expiresIn` seconds, an hour by default.
 *
 * @example
 * const balanceRead = await signBalanceRead(client)
 */
export async function signBalanceRead(
  client: SessionClient,
  { expiresIn }: { expiresIn?: number | undefined } = {},
): Promise<BalanceRead> {
  const message = { owner: client.account.address, expiry: await getDeadline(client, expiresIn) }
  const domain = { name: 'SRC20BalanceRead', version: '1', chainId: client.chain.id }
  const signature = await signForContract(client, {
    domain,
    types,
    primaryType: 'BalanceRead',
    message,
  })
  return { ...message, signature }
}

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
  const args = [balanceRead.owner, balanceRead.expiry, balanceRead.signature]
  const { item, data } = encodeCall({ abi, functionName: 'balanceOfSigned', args })
  const output = await anonymousCall(client, { ...block, to: address, data }).catch((error) => {
    throw error instanceof RawContractError
      ? contractRevertError(error, { abi, item, address })
      : error
  })
  return decodeResult(item, output) as bigint
}
