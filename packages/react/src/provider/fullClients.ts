import type { ShieldedPublicClient, ShieldedWalletClient } from '@shieldkit/viem-shielded'
import type { SessionClient } from '@shieldkit/viem-shielded/internal'
import { withPublicActions, withWalletActions } from '@shieldkit/viem-shielded/internal'
import type { Client } from 'viem'

// This file pulls in every action of viem. Only `useShieldedWallet` may import it statically.

/** One full client for each lean one, so that all who ask get the same object. */
const publicClients = new WeakMap<Client, ShieldedPublicClient>()
const walletClients = new WeakMap<SessionClient, ShieldedWalletClient>()

export function getFullPublicClient(lean: Client): ShieldedPublicClient {
  const full = publicClients.get(lean) ?? withPublicActions(lean)
  publicClients.set(lean, full)
  return full
}

export function getFullWalletClient(lean: SessionClient): ShieldedWalletClient {
  const publicClient = getFullPublicClient(lean.publicClient)
  const full =
    walletClients.get(lean) ??
    withWalletActions((lean as Client).extend(() => ({ publicClient })) as Client as SessionClient)
  walletClients.set(lean, full)
  return full
}
