import { type Curve, memoize } from '@shieldkit/evm/internal'
import {
  deriveKeys,
  encodeAad,
  getPublicKey,
  parseTransaction,
  type SeismicTransaction,
  type SessionKeys,
  type SignedSeismicTransaction,
  seal,
  sealEnvelope,
} from '@shieldkit/viem-shielded/protocol'
import { type Address, bytesToHex, type Hex, hexToBytes, numberToBytes } from 'viem'
import { refuse } from '../../errors.js'
import type { AesGcm } from '../../storage/aesGcm.js'

/** A request whose signature has been checked. */
export type AuthenticatedRequest = SeismicTransaction & { sender: Address }

const maxCachedSessions = 1000

/** All use of the network's private key. On the real network, a TEE does this. */
export class Enclave {
  /** Keeps its last result, because a write is parsed on arrival and then again to be mined. */
  readonly parse: (raw: Hex) => SignedSeismicTransaction = memoize(parseTransaction, 1)
  readonly #privateKey: Hex
  readonly #curve: Curve
  readonly #aesGcm: AesGcm
  readonly #sessions = new Map<string, SessionKeys>()
  #publicKey: Hex | undefined

  constructor(privateKey: Hex, curve: Curve, aesGcm: AesGcm) {
    this.#privateKey = privateKey
    this.#curve = curve
    this.#aesGcm = aesGcm
  }

  get publicKey(): Hex {
    this.#publicKey ??= getPublicKey(this.#privateKey)
    return this.#publicKey
  }

  /** The protocol's `open`, with the platform's cipher. */
  open(request: AuthenticatedRequest): Hex {
    try {
      const key = hexToBytes(this.#keys(request).requestKey)
      if (request.input === '0x') return '0x'
      const nonce = numberToBytes(BigInt(request.encryptionNonce), { size: 12 })
      const aes = this.#aesGcm(key, nonce, hexToBytes(encodeAad(request)))
      return bytesToHex(aes.decrypt(hexToBytes(request.input)))
    } catch {
      return refuse(
        'cannot decrypt the input: it was sealed for another network key or sender, ' +
          'or a field changed afterwards. Fetch the key again, and check the wire revision',
      )
    }
  }

  sealResponse(request: AuthenticatedRequest, plaintext: Hex): Hex {
    const sealAnswer = request.revision === 4 ? sealEnvelope : seal
    return sealAnswer(this.#keys(request).responseKey, plaintext, request)
  }

  /**
   * Cached, because a client uses one key for many requests and ECDH is the slowest step of each.
   */
  #keys({ encryptionPubkey, revision }: AuthenticatedRequest): SessionKeys {
    const id = `${revision}${encryptionPubkey}`
    const known = this.#sessions.get(id)
    if (known) return known
    const point = this.#curve.sharedPoint(
      hexToBytes(this.#privateKey),
      hexToBytes(encryptionPubkey),
    )
    const keys = deriveKeys(bytesToHex(point), revision)
    if (this.#sessions.size >= maxCachedSessions) this.#sessions.clear()
    this.#sessions.set(id, keys)
    return keys
  }
}
