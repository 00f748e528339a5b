import type { OpenPlayAccountReturnType, ShieldedClient } from '@shieldkit/viem-shielded'
import type { Address } from 'viem'

export type SignerOption = {
  /** `'wallet'` asks for the owner's wallet, also where the play account would sign. */
  signer?: 'wallet' | undefined
}

/** What decides whether the wallet or the play account makes a call. */
export type CallTarget = SignerOption & { address?: Address | undefined; account?: unknown }

/** One owner's play account, as the provider holds it. */
export type PlayBinding = {
  account: OpenPlayAccountReturnType
  /** While the funding prompt is open, about when its request expires. */
  getExpiry(): number | undefined
  /** The play account's client, while it plays. */
  getPlayer(): ShieldedClient | undefined
  /** It gives `null` for a call that needs the wallet while that is on another chain. */
  getSigner(target: CallTarget): ShieldedClient | null
  /** Reports each change, until the owner's client ends. */
  follow(onChange: () => void): void
}

/** The connected account: its client, and its play account if the provider has that option. */
export type Owner = { client: ShieldedClient; play?: PlayBinding | undefined }

/** The client that makes a call: the owner's play account if that plays with the contract. */
export function getSigner(owner: Owner | null, target: CallTarget): ShieldedClient | null {
  return owner?.play ? owner.play.getSigner(target) : (owner?.client ?? null)
}
