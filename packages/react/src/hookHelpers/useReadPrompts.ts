'use client'

import type { ShieldedClient } from '@shieldkit/viem-shielded'
import { useCallback, useSyncExternalStore } from 'react'

/** Whether a private read would open a prompt now. False with no wallet. */
export function useReadPrompts(walletClient: ShieldedClient | null): boolean {
  const subscribe = useCallback(
    (listener: () => void) => walletClient?.session.subscribe(listener) ?? (() => {}),
    [walletClient],
  )
  return useSyncExternalStore(
    subscribe,
    () => walletClient?.session.readPrompts() ?? false,
    () => false,
  )
}
