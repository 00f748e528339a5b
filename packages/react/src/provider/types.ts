import type { ShieldedPublicClient, ShieldedWalletClient } from '@shieldkit/viem-shielded'
import type { Address, Chain, Transport } from 'viem'

export type OnAddressChangeParams = {
  publicClient: ShieldedPublicClient
  walletClient: ShieldedWalletClient
  address: Address
}

export type ShieldedWalletOptions = {
  /** Reaches the node in place of the wagmi config's transport. */
  publicTransport?: Transport | undefined
  /** Pins the app to this chain, in place of the wagmi config's current one. */
  publicChain?: Chain | undefined
  /** Runs once both clients are ready for a newly connected address. */
  onAddressChange?: ((params: OnAddressChangeParams) => unknown) | undefined
}

export type ShieldedWalletStatus =
  'initialising' | 'disconnected' | 'connecting' | 'wrong-chain' | 'ready' | 'error'

export type ShieldedWalletState = {
  /** Why set-up failed, or what `onAddressChange` threw. */
  error: string | null
  /** True once the first set-up is done, with or without a wallet. */
  loaded: boolean
} & (
  | {
      status: 'ready'
      publicClient: ShieldedPublicClient
      walletClient: ShieldedWalletClient
      address: Address
    }
  | {
      status: Exclude<ShieldedWalletStatus, 'ready'>
      publicClient: ShieldedPublicClient | null
      walletClient: null
      address: Address | null
    }
)
