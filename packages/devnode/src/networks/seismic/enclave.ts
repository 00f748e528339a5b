import {
  deriveKeys,
  getPublicKey,
  open,
  type SeismicTransaction,
  type SessionKeys,
  seal,
} from '@shieldkit/viem-shielded/protocol'
import { type Address, bytesToHex, type Hex, hexToBytes } from 'viem'
import type { Curve } from '../../crypto/curve.js'
import { refuse } from '../../errors.js'

/** A request whose signature has been checked. */
export type Sealed = SeismicTransaction & { sender: Address }

const cachedClients = 1000

/** All use of the network's private key. On the real network, a TEE does this. */
export class Enclave {
  readonly #privateKey: Hex
  readonly #curve: Curve
  readonly #sessions = new Map<string, SessionKeys>()
  #publicKey: Hex | undefined

  constructor(privateKey: Hex, curve: Curve) {
    this.#privateKey = privateKey
    this.#curve = curve
  }

  get publicKey(): Hex {
    this.#publicKey ??= getPublicKey(this.#privateKey)
    return this.#publicKey
  }

  open(request: Sealed): Hex {
    try {
      return open(this.#keys(request).requestKey, request.input, request)
    } catch {
      return refuse(
        'cannot decrypt the input: it was sealed for another network key or sender, ' +
          'or a field changed afterwards. Fetch the key again, and check the wire revision',
      )
    }
  }

  sealAnswer(request: Sealed, plaintext: Hex): Hex {
    return seal(this.#keys(request).responseKey, plaintext, request)
  }

  /** A client keeps its key for many requests, and ECDH is the dearest step of each. */
  #keys({ encryptionPubkey, revision }: Sealed): SessionKeys {
    const id = `${revision}${encryptionPubkey}`
    const known = this.#sessions.get(id)
    if (known) return known
    const point = this.#curve.sharedPoint(
      hexToBytes(this.#privateKey),
      hexToBytes(encryptionPubkey),
    )
    const keys = deriveKeys(bytesToHex(point), revision)
    if (this.#sessions.size >= cachedClients) this.#sessions.clear()
    this.#sessions.set(id, keys)
    return keys
  }
}
