import type { SealMetadata } from '../../protocol/seismic/types.js'

type LegacyField = 'chainId' | 'nonce' | 'to' | 'value'

/** The fields that a ciphertext is bound to: flat, or grouped as seismic-viem has them. */
export type EncryptionMetadata =
  | SealMetadata
  | (Pick<SealMetadata, 'sender'> & {
      legacyFields: Pick<SealMetadata, LegacyField>
      seismicElements: Omit<SealMetadata, LegacyField | 'sender'>
    })

export function flatten(metadata: EncryptionMetadata): SealMetadata {
  if (!('legacyFields' in metadata)) return metadata
  return { sender: metadata.sender, ...metadata.legacyFields, ...metadata.seismicElements }
}
