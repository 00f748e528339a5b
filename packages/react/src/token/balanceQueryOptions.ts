import {
  type BalanceRead,
  getEndpoint,
  getSRC20Balance,
  getSRC20BalanceSigned,
  type ShieldedClient,
} from '@shieldkit/viem-shielded'
import type { Address, RpcBlock } from 'viem'
import type { PrivateQueryKey } from '../query/keys.js'
import { type ChainOption, requireChain } from '../query/otherChain.js'
import { privateQueryOptions } from '../query/privateQueryOptions.js'
import type { ReadQueryOptions } from '../query/readDefaults.js'
import { isRevert } from '../utils/classifyError.js'
import { getBalanceReadStore } from './balanceReadStore.js'
import { requireToken, tokenQueryKey } from './keys.js'

/** Whether reading a balance would open a prompt now. */
export function balanceWouldPrompt(walletClient: ShieldedClient | null): boolean {
  if (!walletClient?.session.readPrompts()) return false
  return !getBalanceReadStore(walletClient).has()
}

async function hasExpired(client: ShieldedClient, { expiry }: BalanceRead) {
  const block = await getEndpoint(client).rpc<RpcBlock>('eth_getBlockByNumber', ['latest', false])
  const time = BigInt(block.timestamp)
  // Some Seismic nodes give milliseconds. As seconds, such a time would be thousands of years away.
  return (time > 10n ** 11n ? time / 1000n : time) >= expiry
}

async function readBalance(client: ShieldedClient, address: Address, expiresIn: number) {
  if (!client.session.readPrompts()) return getSRC20Balance(client, { address })
  const store = getBalanceReadStore(client)
  const balanceRead = await store.getOrSign(expiresIn)
  try {
    return await getSRC20BalanceSigned(client, { address, balanceRead })
  } catch (error) {
    // The chain's clock can run ahead of the browser's, so the signature may expire before its timer.
    if (isRevert(error) && (await hasExpired(client, balanceRead).catch(() => false)))
      store.drop(balanceRead)
    throw error
  }
}

export function balanceQueryOptions(
  walletClient: ShieldedClient | null,
  {
    address,
    chainId,
    expiresIn,
  }: ChainOption & { address: Address | undefined; expiresIn: number },
): ReadQueryOptions<bigint, PrivateQueryKey> {
  return privateQueryOptions(walletClient, {
    queryKey: tokenQueryKey(walletClient, 'src20Balance', { address, chainId }),
    enabled: address !== undefined,
    prompts: () => balanceWouldPrompt(walletClient),
    read: async (client) =>
      readBalance(requireChain(client, chainId), requireToken(address), expiresIn),
  })
}
