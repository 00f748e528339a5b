import { isAddress } from 'viem'
import { type ShieldedWalletClient, withWalletActions } from '../clients/withWalletActions.js'
import type { SessionClient } from '../networks/types.js'
import { badContracts, checkSettings } from './checkSettings.js'
import { openPlayAccount } from './openPlayAccount.js'
import type { PlayAccount, PlayAccountOptions } from './types.js'

/**
 * Opens the owner's play account: a stored key that the owner funds once, and that then signs with
 * no prompt. Contracts see it as `msg.sender`, or with `signIn` as its owner. The funding links
 * the two in public. Opening it never prompts, and it is still playing if it was before a reload.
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
  const { contracts } = checkSettings(options)
  // This list never changes, so a mistake in it is best told at once.
  const isValid = (each: unknown) => each === undefined || isAddress(`${each}`, { strict: false })
  if (typeof contracts !== 'function' && !contracts.every(isValid)) throw badContracts()
  const account = await openPlayAccount(owner, () => options)
  const clients = new WeakMap<SessionClient, ShieldedWalletClient>([[owner, owner]])
  function toFull(lean: SessionClient) {
    const client = clients.get(lean) ?? withWalletActions(lean)
    clients.set(lean, client)
    return client
  }
  const { getState, subscribe, start, topUp, stop, refresh } = account
  return {
    getState,
    subscribe,
    start,
    topUp,
    stop,
    refresh,
    getClient: (contract) => toFull(account.getClient(contract)),
    findClient: (contract) => account.findClient(contract).then(toFull),
  }
}
