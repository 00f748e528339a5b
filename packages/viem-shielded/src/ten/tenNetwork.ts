import type { ShieldedNetwork } from '../networks/types.js'
import { withOptions } from '../networks/withOptions.js'
import { securityOptions } from '../protocol/seismic/securityOptions.js'
import type { ViewingKeySignatureType } from '../protocol/ten/types.js'
import { maxEventSignatures } from './checkSubscription.js'
import { checkSignatureType } from './createViewingKey.js'
import { getBackend } from './getBackend.js'
import { openKeyHolder } from './keyHolder.js'
import { createTenSession } from './session.js'
import type { ViewingKeyStorage } from './storage.js'
import { wrapWallet } from './wrapWallet.js'

export type TenNetworkOptions = {
  /** What the account signs for its viewing key. The default is `EIP712`. */
  signatureType?: ViewingKeySignatureType | undefined
  /** Keeps viewing keys between visits, unencrypted. Without it, they stay in memory. */
  storage?: ViewingKeyStorage | undefined
}

/**
 * TEN's network. The TEN chains carry it with the default options.
 *
 * @example
 * const chain = { ...tenTestnet, shieldedNetwork: tenNetwork({ storage: globalThis.localStorage }) }
 */
export function tenNetwork(options: TenNetworkOptions = {}): ShieldedNetwork {
  const { storage } = options
  const signatureType = checkSignatureType(options.signatureType)
  const network: ShieldedNetwork = {
    name: 'ten',
    // The session refuses each of these with its own message, since TEN has no use for them.
    securityOptions,
    maxEventSignatures,
    hidesGasUsed: true,
    connect: (context) => createTenSession(context, { signatureType, storage }),
    // Only its sender can look a transaction up, and nothing of it is public.
    isShielded: () => true,
    getMetadata: () => undefined,
    wrapWallet,
    async getWalletRpcUrl(publicClient, owner) {
      const backend = await getBackend(publicClient)
      // Restores a stored token, so that the wallet gets that one and not a new one.
      await openKeyHolder(backend, owner, storage)
      return backend.getWalletRpcUrl?.(owner.account)
    },
  }
  return withOptions(network, options)
}
