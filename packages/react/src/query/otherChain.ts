import { WrongChainError } from '@shieldkit/viem-shielded'
import type { Client } from 'viem'

export type ChainOption = {
  /** The contract's chain. A private call fails while the app is on another one. */
  chainId?: number | undefined
}

/**
 * `chainId`, if that is not the client's chain. It goes in a query's key, so that the cache can't
 * answer with a contract that has the same address on the client's chain.
 */
export function getOtherChain(
  client: Client | null,
  chainId: number | undefined,
): number | undefined {
  return client?.chain && client.chain.id !== chainId ? chainId : undefined
}

/** Returns the client, or throws if the call names another chain. */
export function requireChain<client extends Client>(
  client: client,
  chainId: number | undefined,
): client {
  if (getOtherChain(client, chainId) === undefined) return client
  throw new WrongChainError('request', Number(client.chain?.id), chainId)
}
