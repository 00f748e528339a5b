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
import {
  type Address,
  bytesToHex,
  concatHex,
  type Hex,
  hexToBytes,
  keccak256,
  numberToBytes,
  toHex,
} from 'viem'
import { refuse } from '../../errors.js'
import type { AesGcm } from '../../storage/aesGcm.js'

/** A request whose signature has been checked. */
export type AuthenticatedRequest = SeismicTransaction & { sender: Address }

const maxCachedSessions = 1000

export function refuseUnreadable(): never {
  refuse(
    'cannot decrypt the input: it was sealed for another network key or sender, ' +
      'or a field changed afterwards. Fetch the key again, and check the wire revision',
  )
}

/** All use of the network's private key. On the real network, a TEE does this. */
export class Enclave {
  /** Keeps its last result, because a write is parsed on arrival and then again to be mined. */
  readonly parse: (raw: Hex) => SignedSeismicTransaction = memoize(parseTransaction, 1)
  readonly #firstKey: Hex
  readonly #curve: Curve
  readonly #aesGcm: AesGcm
  readonly #sessions = new Map<string, SessionKeys>()
  readonly #getPublicKey = memoize(getPublicKey, 1)

  constructor(privateKey: Hex, curve: Curve, aesGcm: AesGcm) {
    this.#firstKey = privateKey
    this.#curve = curve
    this.#aesGcm = aesGcm
  }

  /** The network's key after `epoch` rotations. */
  getPublicKey(epoch: number): Hex {
    return this.#getPublicKey(this.#getPrivateKey(epoch))
  }

  /** Later keys follow from the first, so a stored chain opens with the key that it was made with. */
  #getPrivateKey(epoch: number): Hex {
    return epoch === 0
      ? this.#firstKey
      : keccak256(concatHex([this.#firstKey, toHex(epoch, { size: 32 })]))
  }

  /** The protocol's `open`, with the platform's cipher. It gives `null` if the input does not open. */
  open(request: AuthenticatedRequest, epoch: number): Hex | null {
    try {
      const key = hexToBytes(this.#keys(request, epoch).requestKey)
      if (request.input === '0x') return '0x'
      const nonce = numberToBytes(BigInt(request.encryptionNonce), { size: 12 })
      const aes = this.#aesGcm(key, nonce, hexToBytes(encodeAad(request)))
      return bytesToHex(aes.decrypt(hexToBytes(request.input)))
    } catch {
      return null
    }
  }

  sealResponse(request: AuthenticatedRequest, epoch: number, plaintext: Hex): Hex {
    const sealAnswer = request.revision === 4 ? sealEnvelope : seal
    return sealAnswer(this.#keys(request, epoch).responseKey, plaintext, request)
  }

  /**
   * Cached, because a client uses one key for many requests and ECDH is the slowest step of each.
   */
  #keys({ encryptionPubkey, revision }: AuthenticatedRequest, epoch: number): SessionKeys {
    const id = `${epoch} ${revision}${encryptionPubkey}`
    const known = this.#sessions.get(id)
    if (known) return known
    const point = this.#curve.sharedPoint(
      hexToBytes(this.#getPrivateKey(epoch)),
      hexToBytes(encryptionPubkey),
    )
    const keys = deriveKeys(bytesToHex(point), revision)
    if (this.#sessions.size >= maxCachedSessions) this.#sessions.clear()
    this.#sessions.set(id, keys)
    return keys
  }
}
