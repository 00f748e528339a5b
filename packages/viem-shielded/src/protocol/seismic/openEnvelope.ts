import { bytesToHex, type Hex, hexToBytes } from 'viem'
import { ProtocolError } from '../../errors/protocol.js'
import { checkBytes } from '../fields.js'
import { envelopeCipher, envelopeVersion } from './envelope.js'
import type { SealMetadata } from './types.js'

/** As {@link openEnvelope}, but gives `undefined` for anything that it can't open. */
export function tryOpenEnvelope(key: Hex, envelope: Hex, metadata: SealMetadata): Hex | undefined {
  try {
    if (!checkBytes('envelope', envelope).startsWith(envelopeVersion)) return undefined
    const cipher = envelopeCipher(key, `0x${envelope.slice(4, 28)}`, metadata)
    return bytesToHex(cipher.decrypt(hexToBytes(`0x${envelope.slice(28)}`)))
  } catch {
    return undefined
  }
}

/** Reverses `sealEnvelope`. It throws if the key, the metadata or one bit differs, and on a bare `0x`. */
export function openEnvelope(responseKey: Hex, envelope: Hex, metadata: SealMetadata): Hex {
  const plaintext = tryOpenEnvelope(responseKey, envelope, metadata)
  if (plaintext) return plaintext
  throw new ProtocolError('Cannot decrypt: this is no envelope for this key and request.')
}
