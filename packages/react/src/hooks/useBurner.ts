'use client'

import { useCallback, useMemo, useSyncExternalStore } from 'react'
import { type Address, isAddressEqual } from 'viem'
import { type Connector, useConfig } from 'wagmi'
import { connect } from 'wagmi/actions'
import type { BurnerProperties } from '../burner/burner.js'
import { UnknownAccountError } from '../errors.js'

export type UseBurnerReturnType = {
  /** The accounts of the config's burners. Empty on the server, where a burner has no storage. */
  accounts: readonly Address[]
  /** Makes one of them the current account, connecting its burner if need be. */
  switchAccount(address: Address): Promise<void>
}

const isBurner = (connector: Connector): connector is Connector & BurnerProperties =>
  connector.type === 'burner' && 'selectAccount' in connector

const subscribeToNothing = () => () => {}

/**
 * Lists the burner's accounts and switches between them.
 *
 * @example
 * const { accounts, switchAccount } = useBurner()
 * return accounts.map((a) => <button key={a} onClick={() => switchAccount(a)}>{a}</button>)
 */
export function useBurner(): UseBurnerReturnType {
  const config = useConfig()
  const isHydrated = useSyncExternalStore(
    subscribeToNothing,
    () => true,
    () => false,
  )
  const accounts = useMemo(
    () => (isHydrated ? config.connectors.filter(isBurner).flatMap((c) => c.getAddresses()) : []),
    [config, isHydrated],
  )

  const switchAccount = useCallback(
    async (address: Address) => {
      const connector = config.connectors
        .filter(isBurner)
        .find((candidate) => candidate.getAddresses().some((own) => isAddressEqual(own, address)))
      if (!connector) throw new UnknownAccountError(address)
      await connector.selectAccount(address)
      if (config.state.current !== connector.uid) await connect(config, { connector })
    },
    [config],
  )

  return { accounts, switchAccount }
}
