'use client'

import { useSyncExternalStore } from 'react'
import type { ProviderState } from '../provider/types.js'
import { useStore } from './useStore.js'

/** The provider's state, with its lean clients. Every hook gets its clients here. */
export function useClients(): ProviderState {
  const store = useStore()
  return useSyncExternalStore(store.subscribe, store.getSnapshot, store.getServerSnapshot)
}
