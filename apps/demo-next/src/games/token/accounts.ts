import {
  checkRegistration,
  createShieldedWalletClient,
  registerKey,
  type ShieldedPublicClient,
  type ShieldedWalletClient,
} from '@shieldkit/viem-shielded'
import { custom, type Hex } from 'viem'
import { generatePrivateKey } from 'viem/accounts'

/** A client of an account whose key this page holds, apart from the connected wallet. */
export function createAccountClient(
  publicClient: ShieldedPublicClient,
  privateKey: Hex,
): Promise<ShieldedWalletClient> {
  const { chain, pollingInterval } = publicClient
  if (!chain) throw new Error('The public client has no chain.')
  const transport = custom(publicClient)
  return createShieldedWalletClient({ chain, transport, publicClient, pollingInterval, privateKey })
}

/** Gives an account a viewing key, unless it has one. */
export async function ensureKey(client: ShieldedWalletClient): Promise<void> {
  if (await checkRegistration(client, client.account.address)) return
  await client.waitForTransactionReceipt({ hash: await registerKey(client, generatePrivateKey()) })
}
