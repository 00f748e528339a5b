'use client'

import type { ShieldedWalletClient } from '@shieldkit/viem-shielded'
import { useCallback, useState } from 'react'

type Held<state> = { owner: ShieldedWalletClient | null; call: symbol; state: state }

export type CallState<state> = {
  state: state
  /** Starts a call, and returns the way to report on it. Reports on earlier calls are ignored. */
  begin(first: state): (change: Partial<state>) => void
  reset(): void
}

/** The state of a hook's latest call. It is `idle` from the first render under another wallet. */
export function useCallState<state>(
  owner: ShieldedWalletClient | null,
  idle: state,
): CallState<state> {
  const [held, setHeld] = useState<Held<state>>()
  const isCurrent = held !== undefined && held.owner === owner
  if (held && !isCurrent) setHeld(undefined)

  const begin = useCallback(
    (first: state) => {
      const call = Symbol()
      setHeld({ owner, call, state: first })
      return (change: Partial<state>) =>
        setHeld((now) =>
          now?.call === call ? { ...now, state: { ...now.state, ...change } } : now,
        )
    },
    [owner],
  )
  const reset = useCallback(() => setHeld(undefined), [])
  return { state: isCurrent ? held.state : idle, begin, reset }
}
