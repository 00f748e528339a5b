import type { Hex } from 'viem'
import type { SessionClient } from '../../networks/types.js'
import { getKeys } from './getKeys.js'

/** The public key that the client's shielded requests show. */
export function getEncryptionPublicKey(client: SessionClient): Hex {
  return getKeys(client).publicKey
}
