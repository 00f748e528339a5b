import { InvalidParameterError, type ShieldedClient } from '@shieldkit/viem-shielded'
import type { Address, Hash } from 'viem'
import { type PrivateQueryKey, privateScopeKey } from '../query/keys.js'
import { getOtherChain } from '../query/otherChain.js'

type Fields = {
  /** The token. A write to this address refreshes the query. */
  address?: Address | undefined
  chainId?: number | undefined
  keyHash?: Hash | undefined
  fromBlock?: bigint | undefined
  blockRange?: bigint | undefined
}

/** The key of a private token query. Every field is public. */
export function tokenQueryKey(
  walletClient: ShieldedClient | null,
  name: 'src20Balance' | 'src20History' | 'directoryKey',
  { address, chainId, keyHash, fromBlock, blockRange }: Fields,
): PrivateQueryKey {
  const fields = {
    address: address?.toLowerCase(),
    otherChain: getOtherChain(walletClient, chainId),
    keyHash,
    fromBlock: fromBlock?.toString(),
    blockRange: blockRange?.toString(),
  }
  return [...privateScopeKey(walletClient), name, fields]
}

export function requireToken(address: Address | undefined): Address {
  if (address) return address
  throw new InvalidParameterError('The token has no address yet. Pass one first.')
}
