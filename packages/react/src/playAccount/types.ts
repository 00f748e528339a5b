import type { LeanPlayAccount, SessionClient } from '@shieldkit/viem-shielded/internal'
import type { Address } from 'viem'

export type SignerOption = {
  /** `'wallet'` asks for the owner's wallet, also where the play account would sign. */
  signer?: 'wallet' | undefined
}

/** What decides whether the wallet or the play account makes a call. */
export type CallTarget = SignerOption & { address?: Address | undefined; account?: unknown }

/** One owner's play account, as the provider holds it. */
export type PlayBinding = {
  account: LeanPlayAccount
  /** While the funding prompt is open, about when its request expires. */
  getExpiry(): number | undefined
  /** The play account's client, while it plays. */
  getPlayer(): SessionClient | undefined
  /** It gives `null` for a call that needs the wallet while that is on another chain. */
  getSigner(target: CallTarget): SessionClient | null
  /** Reports each change, until the owner's scope closes. */
  follow(onChange: () => void): void
}
