import {
  checkRegistration,
  createShieldedClient,
  registerKey,
  type ShieldedClient,
  waitForTransactionReceipt,
} from '@shieldkit/viem-shielded'
import { custom, type Hex } from 'viem'
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts'

/** A client of another account, whose key this page holds, on the connected account's node. */
export function createAccountClient(
  { chain, publicClient, pollingInterval }: ShieldedClient,
  privateKey: Hex,
): Promise<ShieldedClient> {
  const [account, transport] = [privateKeyToAccount(privateKey), custom(publicClient)]
  return createShieldedClient({ account, chain, transport, publicClient, pollingInterval })
}

/** Gives an account a viewing key, unless it has one. */
export async function ensureKey(client: ShieldedClient): Promise<void> {
  if (await checkRegistration(client, client.account.address)) return
  await waitForTransactionReceipt(client, { hash: await registerKey(client, generatePrivateKey()) })
}
