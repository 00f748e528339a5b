import type { Hex } from 'viem'
import type { SessionClient } from '../../networks/types.js'
import { open, tryOpen } from '../../protocol/seismic/open.js'
import { tryOpenEnvelope } from '../../protocol/seismic/openEnvelope.js'
import { getKeys } from './getKeys.js'
import { type EncryptionMetadata, flatten } from './metadata.js'

/** Opens one of the client's requests, or the node's answer to it. */
export async function decrypt(
  client: SessionClient,
  ciphertext: Hex | undefined,
  metadata: EncryptionMetadata,
): Promise<Hex> {
  const { requestKey, responseKey } = getKeys(client)
  const sealed = ciphertext ?? '0x'
  const fields = flatten(metadata)
  return (
    tryOpenEnvelope(responseKey, sealed, fields) ??
    tryOpen([responseKey], sealed, fields) ??
    open(requestKey, sealed, fields)
  )
}
