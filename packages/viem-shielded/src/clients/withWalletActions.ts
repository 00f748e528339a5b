import {
  type Account,
  type Chain,
  type Client,
  publicActions,
  type Transport,
  type WalletActions,
  walletActions,
} from 'viem'
import { waitForTransactionReceipt } from '../actions/wallet/waitForTransactionReceipt.js'
import type { SessionClient } from '../networks/types.js'
import type { ShieldedPublicClient } from './createShieldedPublicClient.js'
import { type ShieldedPublicActions, shieldedPublicActions } from './publicActions.js'
import type { ViemPublicActions } from './types.js'
import { type ShieldedWalletActions, shieldedWalletActions } from './walletActions.js'

type Additions = ShieldedPublicActions &
  ShieldedWalletActions &
  Pick<SessionClient, 'shieldedNetwork' | 'session'> & { publicClient: ShieldedPublicClient }

export type ShieldedWalletClient<
  transport extends Transport = Transport,
  chain extends Chain = Chain,
  account extends Account = Account,
> = Client<
  transport,
  chain,
  account,
  undefined,
  Omit<
    ViemPublicActions<transport, chain, account> & WalletActions<chain, account>,
    keyof Additions
  > &
    Additions
>

/**
 * A copy of a client from `createShieldedClient` with every method of a shielded wallet client. The
 * two share one session. It bundles all of those methods.
 *
 * @example
 * const blockNumber = await withWalletActions(client).getBlockNumber()
 */
export function withWalletActions(base: SessionClient): ShieldedWalletClient {
  // All are bound to `base`, so that viem's own actions never call the shielded overrides.
  return (base as Client).extend(() => ({
    ...publicActions(base),
    ...walletActions(base),
    ...shieldedPublicActions(base),
    ...(shieldedWalletActions(base) as object),
    waitForTransactionReceipt: waitForTransactionReceipt.bind(undefined, base),
  })) as Client as ShieldedWalletClient
}
