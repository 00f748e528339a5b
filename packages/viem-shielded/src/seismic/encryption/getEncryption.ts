import type { Hex } from 'viem'
import { generatePrivateKey } from 'viem/accounts'
import { deriveKeys } from '../../protocol/seismic/deriveKeys.js'
import { getPublicKey } from '../../protocol/seismic/getPublicKey.js'
import { getSharedPoint } from '../../protocol/seismic/getSharedPoint.js'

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
