import type { Hex } from 'viem'
import type {} from '../networks/extensions.js'
import type { GasPayment } from '../protocol/seismic/types.js'

/** The AES keys that a client shares with the network, and the client's public key. */
export type EncryptionKeys = { requestKey: Hex; responseKey: Hex; publicKey: Hex }

declare module '../networks/extensions.js' {
  interface NetworkSecurityParameters {
    /** The request expires this many blocks after the latest. The default is 100. */
    blocksWindow?: bigint | number | undefined
    /** The 12-byte AES-GCM nonce. It is random by default, and a client never takes one twice. */
    encryptionNonce?: Hex | undefined
    recentBlockHash?: Hex | undefined
    expiresAtBlock?: bigint | undefined
  }

  interface NetworkRequestFields {
    /** What pays for the gas. Anything but the default, `auto`, needs a node of revision 4. */
    gasPayment?: GasPayment | undefined
  }

  interface NetworkMetadata {
    encryptionPubkey: Hex
    encryptionNonce: Hex
    messageVersion: number
    recentBlockHash: Hex
    expiresAtBlock: bigint
    signedRead: boolean
    /** From revision 4 on. */
    gasPayment?: GasPayment | undefined
  }

  interface NetworkClientOptions {
    /** The key for ECDH with the network. It is random by default, and is not the account's key. */
    encryptionSk?: Hex | undefined
    /** The default is `raw` for an account that can sign a hash, and otherwise `eip712`. */
    signing?: 'raw' | 'eip712' | undefined
  }

  interface NetworkSession {
    /** The current AES keys. */
    getKeys?(): EncryptionKeys
  }
}
