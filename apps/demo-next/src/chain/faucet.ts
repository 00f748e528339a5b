import { getNativeBalance, requestFunds } from '@shieldkit/viem-shielded'
import { type Address, type Client, parseEther } from 'viem'

/** Asks a dev node's faucet for gas money, unless the account has enough. */
export async function topUp(client: Client, address: Address): Promise<void> {
  if ((await getNativeBalance(client, { address })) < parseEther('0.5'))
    await requestFunds(client, { address })
}
