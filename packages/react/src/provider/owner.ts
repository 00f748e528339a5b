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
  /**
   * It gives `null` for a call that needs the wallet while that is on another chain, and while the
   * contract is being looked up.
   */
  getSigner(target: CallTarget, purpose: Purpose | undefined): ShieldedClient | null
  /** Who signs a write. It waits for a lookup, and asks again about a contract that was refused. */
  findSigner(
    target: CallTarget & { transparent?: unknown },
  ): ShieldedClient | null | Promise<ShieldedClient | null>
  /** Reports each change, until the owner's client ends. */
  follow(onChange: () => void): void
}

/** The connected account: its client, and its play account if the provider has that option. */
export type Owner = {
  client: ShieldedClient
  play?: PlayBinding | undefined
  /** The client for a contract's views, or `null` until that is known. `useSignIn` sets it. */
  getReader?: ((contract: Address) => ShieldedClient | null) | undefined
  /** How many sign-ins have ended, for whatever keeps their results outside the query cache. */
  signOuts?: number | undefined
}

/**
 * What a permit can be used for. A call with no purpose needs the account's own key, as events and
 * tokens do.
 */
export type Purpose = 'view' | 'move'

/** The client that makes a call: the play account, a signed-in key, or else the wallet. */
export function getSigner(
  owner: Owner | null,
  target: CallTarget,
  purpose?: Purpose | undefined,
): ShieldedClient | null {
  if (!owner) return null
  const signer = owner.play ? owner.play.getSigner(target, purpose) : owner.client
  const mayUseReader = signer === owner.client && purpose === 'view' && !target.signer
  return mayUseReader && target.address && owner.getReader
    ? owner.getReader(target.address)
    : signer
}
