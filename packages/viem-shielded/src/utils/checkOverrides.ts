import { type Account, type Address, type Chain, isAddressEqual } from 'viem'
import type { SessionClient } from '../clients/types.js'
import { WrongChainError } from '../errors/node.js'
import { InvalidParameterError } from '../errors/usage.js'

/** viem lets a call name its account and chain. Here they must be the client's own. */
export type Overrides = {
  account?: Account | Address | null | undefined
  chain?: Chain | null | undefined
}

export function checkOverrides(client: SessionClient, { account, chain }: Overrides): void {
  if (chain && chain.id !== client.chain.id)
    throw new WrongChainError('request', client.chain.id, chain.id)
  const address = typeof account === 'string' ? account : account?.address
  if (address && !isAddressEqual(address, client.account.address))
    throw new InvalidParameterError(
      'A shielded client acts for one account. Create another client for this one.',
    )
}
