import type { Hex } from 'viem'
import type { SessionClient } from '../../networks/types.js'
import { seal } from '../../protocol/seismic/seal.js'
import { getKeys } from './getKeys.js'
import { type EncryptionMetadata, flatten } from './metadata.js'

/** Seals calldata by hand, with the client's request key. Never use one nonce twice. */
export async function encrypt(
  client: SessionClient,
  plaintext: Hex | undefined,
  metadata: EncryptionMetadata,
): Promise<Hex> {
  return seal(getKeys(client).requestKey, plaintext ?? '0x', flatten(metadata))
}
