import { type ShieldedWalletClient, withWalletActions } from '../clients/withWalletActions.js'
import type { SessionClient } from '../networks/types.js'
import { openPlayAccount } from './openPlayAccount.js'
import type { PlayAccount, PlayAccountOptions } from './types.js'

/**
 * Opens the owner's play account: a stored key that the owner funds once, and that then signs with
 * no prompt. Contracts see it as `msg.sender`, and the funding links it to its owner in public.
 * Opening it never prompts, and it is still playing if it was before a reload.
 *
 * @example
 * const play = await createPlayAccount(client, { allowance: parseEther('0.05'), contracts: [address] })
 * await play.start()
 * await play.getClient(address).writeContract({ abi, address, functionName: 'hit' })
 * await play.stop()
 */
export async function createPlayAccount(
  owner: ShieldedWalletClient,
  options: PlayAccountOptions,
): Promise<PlayAccount> {
  const { getPlayer: _, ...account } = await openPlayAccount(owner, () => options)
  const clients = new WeakMap<SessionClient, ShieldedWalletClient>([[owner, owner]])
  return {
    ...account,
    getClient(contract) {
      const lean = account.getClient(contract)
      const client = clients.get(lean) ?? withWalletActions(lean)
      clients.set(lean, client)
      return client
    },
  }
}
