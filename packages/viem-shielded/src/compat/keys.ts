import { secp256k1 } from '@noble/curves/secp256k1'
import { hkdf } from '@noble/hashes/hkdf'
import { sha256 } from '@noble/hashes/sha2'
import { bytesToHex, type Hex, hexToBytes } from 'viem'
import { invalid } from '../errors/protocol.js'
import { checkBytes } from '../protocol/fields.js'
import { getSharedPoint } from '../protocol/seismic/getSharedPoint.js'
import { requestInfo, revisions } from '../protocol/seismic/revisions.js'

/** What an AES key is for. Only the response key differs from the others. */
export const AesKeyDomain = {
  TxRequest: 'tx-request',
  TxResponse: 'tx-response',
  EcdhPrecompile: 'ecdh-precompile',
} as const
export type AesKeyDomain = (typeof AesKeyDomain)[keyof typeof AesKeyDomain]

type KeyPair = { privateKey: Hex; networkPublicKey: string }

const withPrefix = (digits: string): Hex => `0x${digits.replace(/^0x/, '')}`

function toPoint(key: string | Uint8Array): InstanceType<typeof secp256k1.ProjectivePoint> {
  try {
    return secp256k1.ProjectivePoint.fromHex(typeof key === 'string' ? key.replace(/^0x/, '') : key)
  } catch {
    return invalid('public key', 'a point on secp256k1')
  }
}

/** A public key's 33-byte form. */
export function compressPublicKey(publicKey: Hex): Hex {
  return bytesToHex(toPoint(publicKey).toRawBytes(true))
}

/** The ECDH point, as its x and y. */
export function sharedSecretPoint({ privateKey, networkPublicKey }: KeyPair): Uint8Array {
  return toPoint(getSharedPoint(withPrefix(privateKey), networkPublicKey))
    .toRawBytes(false)
    .slice(1)
}

/** The shared secret of an ECDH point, as hex with no 0x. */
export function sharedKeyFromPoint(point: Uint8Array): string {
  return bytesToHex(sha256(toPoint(Uint8Array.of(4, ...point)).toRawBytes(true))).slice(2)
}

/** The AES key of a shared secret. */
export function deriveAesKey(sharedSecret: string, domain: AesKeyDomain = 'tx-request'): Hex {
  if (!Object.values(AesKeyDomain).includes(domain)) invalid('domain', 'an AesKeyDomain')
  const secret = hexToBytes(checkBytes('shared secret', withPrefix(sharedSecret)))
  const info = domain === 'tx-response' ? revisions[3].responseInfo : requestInfo
  return bytesToHex(hkdf(sha256, secret, undefined, info, 32))
}

/** The AES key that a private key shares with the network. */
export function generateAesKey(keys: KeyPair, domain?: AesKeyDomain | undefined): Hex {
  return deriveAesKey(sharedKeyFromPoint(sharedSecretPoint(keys)), domain)
}
