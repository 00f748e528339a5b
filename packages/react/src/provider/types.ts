import type {
  PlayAccountOptions,
  ShieldedClient,
  ShieldedPublicClient,
  ShieldedWalletClient,
} from '@shieldkit/viem-shielded'
import type { Address, Chain, Client, Transport } from 'viem'
import type { Connector } from 'wagmi'

export type OnAddressChangeParams = {
  publicClient: ShieldedPublicClient
  walletClient: ShieldedWalletClient
  address: Address
}

export type ShieldedWalletOptions = {
  /** Reaches the node in place of the wagmi config's transport. */
  publicTransport?: Transport | undefined
  /** Keeps the app on this chain, in place of the wagmi config's current one. */
  publicChain?: Chain | undefined
  /** Runs once both clients are ready for a newly connected address. */
  onAddressChange?: ((params: OnAddressChangeParams) => unknown) | undefined
  /**
   * Whether a connector signs with no prompt, as embedded wallets do. Its private reads then load
   * and watch by themselves. It is asked when an account connects.
   */
  signsSilently?: ((connector: Connector) => boolean) | undefined
  /** Turns `usePlayAccount` on. Its allowance and contracts may change between renders. */
  playAccount?: PlayAccountOptions | undefined
}

export type ShieldedWalletStatus =
  'initialising' | 'disconnected' | 'connecting' | 'wrong-chain' | 'ready' | 'error'

/** The provider's state. By default its clients are lean: they have no methods. */
export type ProviderState<publicClient = Client, walletClient = ShieldedClient> = {
  /** Why set-up failed, or what `onAddressChange` threw. */
  error: string | null
  /** True once the first set-up is done, with or without a wallet. */
  loaded: boolean
} & (
  | { status: 'ready'; publicClient: publicClient; walletClient: walletClient; address: Address }
  | {
      status: Exclude<ShieldedWalletStatus, 'ready'>
      publicClient: publicClient | null
      walletClient: null
      address: Address | null
    }
)
