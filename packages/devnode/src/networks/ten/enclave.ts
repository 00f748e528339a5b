import { secp256k1 } from '@noble/curves/secp256k1'
import { memoize } from '@shieldkit/evm/internal'
import { readBase64 } from '@shieldkit/viem-shielded/internal'
import { eciesDecrypt, eciesEncrypt, getViewingKeyToken } from '@shieldkit/viem-shielded/protocol'
import * as Base64 from 'ox/Base64'
import { type Address, bytesToString, hexToBytes, stringToBytes } from 'viem'
import { refuse } from '../../errors.js'
import { getFields } from '../../getFields.js'
import { parseJson } from '../../rpc/jsonRpc.js'
import { readRecord } from '../../rpc/params.js'
import type { Node } from '../../rpc/types.js'
import { recoverRequester, signatureTypes } from './viewingKey.js'

/** Who is asking, and how to answer so that only they can read it. */
export type Requester = { address: Address; seal(reply: unknown): string }

const maxCachedKeys = 1000

function isCompressedKey(bytes: Uint8Array): boolean {
  try {
    return bytes.length === 33 && Boolean(secp256k1.ProjectivePoint.fromHex(bytes))
  } catch {
    return false
  }
}

/** Holds the network key. It decrypts requests, and checks their viewing keys. */
export class Enclave {
  readonly #node: Node
  readonly #privateKey: Uint8Array
  readonly #findRequester = memoize((credentials: string) => {
    const [publicKey, signature, type]: unknown[] = JSON.parse(credentials)
    return this.#verify(readBase64(publicKey), readBase64(signature), type)
  }, maxCachedKeys)

  constructor(node: Node) {
    this.#node = node
    this.#privateKey = hexToBytes(node.config.networkKey)
  }

  get publicKey(): string {
    return Base64.fromBytes(secp256k1.getPublicKey(this.#privateKey, true))
  }

  open(payload: unknown): Record<string, unknown> {
    const plaintext =
      eciesDecrypt(this.#privateKey, readBase64(payload)) ??
      refuse('failed to decrypt RPC payload. please use the correct enclave key')
    return readRecord(parseJson(bytesToString(plaintext)), 'decrypted request')
  }

  /**
   * Finds the account behind a viewing key. Every request carries its key, so results are cached.
   */
  authenticate(viewingKey: unknown): Requester {
    const { PublicKey, SignatureWithAccountKey, SignatureType = 0 } = getFields(viewingKey)
    return this.#findRequester(JSON.stringify([PublicKey, SignatureWithAccountKey, SignatureType]))
  }

  #verify(publicKey: Uint8Array, signature: Uint8Array, typeNumber: unknown): Requester {
    const invalid = (fault: string) => refuse(`invalid viewing key - ${fault}`)
    if (!isCompressedKey(publicKey)) invalid('expected a compressed public key, in base64')
    const type =
      signatureTypes.find((_, number) => number === typeNumber) ??
      invalid('expected the signature type 0 or 1')
    const address =
      recoverRequester(this.#node, getViewingKeyToken(publicKey), type, signature) ??
      invalid('expected a signature of 65 bytes, in base64')
    const seal = (reply: unknown) =>
      Base64.fromBytes(eciesEncrypt(publicKey, stringToBytes(JSON.stringify(reply))))
    return { address, seal }
  }
}
