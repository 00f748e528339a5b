import type { Hex } from 'viem'
import { generatePrivateKey } from 'viem/accounts'
import type { SessionClient } from '../../clients/types.js'
import { unsupported } from '../../errors/usage.js'
import type { EncryptionKeys } from '../../networks/types.js'
import { deriveKeys, getPublicKey, getSharedPoint } from '../../protocol/keys.js'
import { open, seal, tryOpen } from '../../protocol/sealing.js'
import type { SealMetadata } from '../../protocol/types.js'

type LegacyField = 'chainId' | 'nonce' | 'to' | 'value'

/** The fields that a ciphertext is bound to: flat, or grouped as seismic-viem has them. */
export type EncryptionMetadata =
  | SealMetadata
  | (Pick<SealMetadata, 'sender'> & {
      legacyFields: Pick<SealMetadata, LegacyField>
      seismicElements: Omit<SealMetadata, LegacyField | 'sender'>
    })

function flatten(metadata: EncryptionMetadata): SealMetadata {
  if (!('legacyFields' in metadata)) return metadata
  return { sender: metadata.sender, ...metadata.legacyFields, ...metadata.seismicElements }
}

export function getKeys(client: SessionClient): EncryptionKeys {
  return client.session.getKeys?.() ?? unsupported('AES key')
}

/**
 * Derives the AES key that a client key shares with a network, with no client.
 *
 * @example
 * const { aesKey, encryptionPublicKey } = getEncryption(await client.getTeePublicKey())
 */
export function getEncryption(
  networkPk: string,
  clientSk: Hex = generatePrivateKey(),
): { aesKey: Hex; encryptionPrivateKey: Hex; encryptionPublicKey: Hex } {
  return {
    aesKey: deriveKeys(getSharedPoint(clientSk, networkPk)).requestKey,
    encryptionPrivateKey: clientSk,
    encryptionPublicKey: getPublicKey(clientSk),
  }
}

/** The public key that the client's shielded requests show. */
export function getEncryptionPublicKey(client: SessionClient): Hex {
  return getKeys(client).publicKey
}

/** Seals calldata by hand, with the client's request key. Never use one nonce twice. */
export async function encrypt(
  client: SessionClient,
  plaintext: Hex | undefined,
  metadata: EncryptionMetadata,
): Promise<Hex> {
  return seal(getKeys(client).requestKey, plaintext ?? '0x', flatten(metadata))
}

/** Opens one of the client's requests, or the node's answer to it. */
export async function decrypt(
  client: SessionClient,
  ciphertext: Hex | undefined,
  metadata: EncryptionMetadata,
): Promise<Hex> {
  const { requestKey, responseKey } = getKeys(client)
  const sealed = ciphertext ?? '0x'
  const fields = flatten(metadata)
  return tryOpen([responseKey], sealed, fields) ?? open(requestKey, sealed, fields)
}
