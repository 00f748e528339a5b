'use client'

import { useContext } from 'react'
import { ProviderSetupError } from '../errors.js'
import type { Store } from '../provider/createStore.js'
import { StoreContext } from '../provider/ShieldedWalletProvider.js'

/** The store of the nearest `ShieldedWalletProvider`. */
export function useStore(): Store {
  const store = useContext(StoreContext)
  if (!store)
    throw new ProviderSetupError('Shieldkit hooks must be used inside ShieldedWalletProvider.')
  return store
}
