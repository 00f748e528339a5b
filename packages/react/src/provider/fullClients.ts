import {
  type ShieldedClient,
  type ShieldedPublicClient,
  type ShieldedWalletClient,
  withPublicActions,
  withWalletActions,
} from '@shieldkit/viem-shielded'
import type { Client } from 'viem'

// This file pulls in every action of viem. Only `useShieldedWallet` may import it statically.

/** The store keeps one full client for each lean one, so that all who ask get the same object. */
export type FullClients = {
  publicClients: WeakMap<Client, ShieldedPublicClient>
  walletClients: WeakMap<ShieldedClient, ShieldedWalletClient>
}

export function getFullPublicClient(
  { publicClients }: FullClients,
  lean: Client,
): ShieldedPublicClient {
  const full = publicClients.get(lean) ?? withPublicActions(lean)
  publicClients.set(lean, full)
  return full
}

export function getFullWalletClient(
  known: FullClients,
  lean: ShieldedClient,
): ShieldedWalletClient {
  const publicClient = getFullPublicClient(known, lean.publicClient)
  const full =
    known.walletClients.get(lean) ??
    withWalletActions((lean as Client).extend(() => ({ publicClient })) as Client as ShieldedClient)
  known.walletClients.set(lean, full)
  return full
}
