import { shieldedReadQueryKey, useShieldedClient } from '@shieldkit/react'
import {
  checkRegistration,
  type DecryptedTransferLog,
  getKey,
  getSRC20Events,
  type ShieldedClient,
} from '@shieldkit/viem-shielded'
import { skipToken, useQuery } from '@tanstack/react-query'
import { type Address, type Hex, isAddressEqual } from 'viem'
import { privateKeyToAddress } from 'viem/accounts'
import { createAccountClient } from './accounts'
import { auditorKey } from './auditor'
import type { Player } from './usePlayers'

/**
 * What a reader's key decrypts: the amount, that there is no copy for them, or unknown if this
 * page lacks the key.
 */
export type Reading = bigint | 'no copy' | 'not ours'

export type Views = { sender: Reading; recipient: Reading; auditor: Reading }

/** Decrypts a reader's own copy of a transfer, with the key that the Directory keeps for them. */
async function readAs(
  own: ShieldedClient,
  privateKey: Hex,
  token: Address,
  { blockNumber, transactionHash }: DecryptedTransferLog,
): Promise<Reading> {
  const { publicClient } = own
  if (!(await checkRegistration(publicClient, privateKeyToAddress(privateKey)))) return 'no copy'
  const viewingKey = await getKey(await createAccountClient(own, privateKey))
  const range = { fromBlock: blockNumber, toBlock: blockNumber }
  const events = await getSRC20Events(publicClient, { address: token, viewingKey, ...range })
  const copy = events.find(
    (event) => event.transactionHash === transactionHash && event.eventName === 'Transfer',
  )
  return copy?.decryptedAmount ?? 'no copy'
}

/** One of the connected account's transfers, as each of its readers decrypts it. */
export function useViews(
  token: Address,
  players: Player[],
  transfer: DecryptedTransferLog | undefined,
): Views | undefined {
  const own = useShieldedClient({ contract: token })

  async function readAll(client: ShieldedClient, log: DecryptedTransferLog): Promise<Views> {
    function readParty(party: Address): Reading | Promise<Reading> {
      if (isAddressEqual(party, client.account.address)) return log.decryptedAmount
      const player = players.find(({ address }) => isAddressEqual(address, party))
      return player ? readAs(client, player.privateKey, token, log) : 'not ours'
    }
    const [sender, recipient, auditor] = await Promise.all([
      readParty(log.from),
      readParty(log.to),
      readAs(client, auditorKey, token, log),
    ])
    return { sender, recipient, auditor }
  }

  return useQuery({
    // The query key marks this as private, so it is dropped when the account changes and never
    // dehydrated.
    queryKey: shieldedReadQueryKey(own, {
      functionName: 'views',
      args: [transfer?.encryptedAmount],
    }),
    queryFn: own && transfer ? () => readAll(own, transfer) : skipToken,
    staleTime: Infinity,
    networkMode: 'always',
    retry: true,
  }).data
}
