import { getSRC20Balance, getSRC20BalanceSigned } from '@shieldkit/viem-shielded'
import type { SessionClient } from '@shieldkit/viem-shielded/internal'
import type { Address } from 'viem'
import type { PrivateQueryKey } from '../query/keys.js'
import { privateQueryOptions } from '../query/privateQueryOptions.js'
import type { ReadQueryOptions } from '../query/readDefaults.js'
import { isRevert } from '../utils/classifyError.js'
import { getBalanceReadStore } from './balanceReadStore.js'
import { requireToken, tokenQueryKey } from './keys.js'

/** Whether reading a balance would open a prompt now. */
export function balanceWouldPrompt(walletClient: SessionClient | null): boolean {
  if (!walletClient?.session.readPrompts()) return false
  return !getBalanceReadStore(walletClient).has()
}

async function readBalance(client: SessionClient, address: Address, expiresIn: number) {
  if (!client.session.readPrompts()) return getSRC20Balance(client, { address })
  const store = getBalanceReadStore(client)
  const balanceRead = await store.getOrSign(expiresIn)
  try {
    return await getSRC20BalanceSigned(client, { address, balanceRead })
  } catch (error) {
    // The chain's clock can run ahead of the browser's, so the signature may expire before its timer.
    if (isRevert(error) && /expir/i.test((error as Error).message)) store.drop(balanceRead)
    throw error
  }
}

export function balanceQueryOptions(
  walletClient: SessionClient | null,
  { address, expiresIn }: { address: Address | undefined; expiresIn: number },
): ReadQueryOptions<bigint, PrivateQueryKey> {
  return privateQueryOptions(walletClient, {
    queryKey: tokenQueryKey(walletClient, 'src20Balance', { address }),
    enabled: address !== undefined,
    prompts: () => balanceWouldPrompt(walletClient),
    read: async (client) => readBalance(client, requireToken(address), expiresIn),
  })
}
