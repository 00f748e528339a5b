import type { Account } from 'viem'
import { createShieldedClient } from '../clients/createShieldedClient.js'
import { transportOf } from '../endpoint/transportOf.js'
import type { SessionClient } from '../networks/types.js'

/** A client for a key in the page, on its owner's connection to the node. It has no limits. */
export function connectKey(owner: SessionClient, account: Account): Promise<SessionClient> {
  const { chain, publicClient, pollingInterval } = owner
  const transport = transportOf(publicClient)
  return createShieldedClient({ chain, account, transport, publicClient, pollingInterval })
}
