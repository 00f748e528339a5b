'use client'

import type { ShieldedClient } from '@shieldkit/viem-shielded'
import { useCallback, useState } from 'react'

type LatestCall<state> = { walletClient: ShieldedClient | null; call: symbol; state: state }

export type CallState<state> = {
  state: state
  /** Starts a call, and returns a function that updates its state until a later call starts. */
  begin(initial: state): (change: Partial<state>) => void
  reset(): void
}

/** The state of a hook's latest call. It is `idle` from the initial render under another wallet. */
export function useCallState<state>(
  walletClient: ShieldedClient | null,
  idle: state,
): CallState<state> {
  const [latest, setLatest] = useState<LatestCall<state>>()
  const isCurrent = latest !== undefined && latest.walletClient === walletClient
  if (latest && !isCurrent) setLatest(undefined)

  const begin = useCallback(
    (initial: state) => {
      const call = Symbol()
      setLatest({ walletClient, call, state: initial })
      return (change: Partial<state>) =>
        setLatest((current) =>
          current?.call === call ? { ...current, state: { ...current.state, ...change } } : current,
        )
    },
    [walletClient],
  )
  const reset = useCallback(() => setLatest(undefined), [])
  return { state: isCurrent ? latest.state : idle, begin, reset }
}
