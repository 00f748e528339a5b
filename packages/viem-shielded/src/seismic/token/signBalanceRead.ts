import type { Address, Hex } from 'viem'
import type { SessionClient } from '../../networks/types.js'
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
