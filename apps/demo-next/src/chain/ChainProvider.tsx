'use client'

import { ShieldedWalletProvider, usePlayAccount } from '@shieldkit/react'
import { DIRECTORY_ADDRESS } from '@shieldkit/viem-shielded'
import { QueryClientProvider } from '@tanstack/react-query'
import {
  createContext,
  type ReactElement,
  type ReactNode,
  useContext,
  useEffect,
  useState,
} from 'react'
import { type Address, zeroAddress } from 'viem'
import { useAccount, useConfig, WagmiProvider } from 'wagmi'
import { TopUpContext, type TopUpOffer } from '../components/TopUpContext'
import type { Game } from '../games/game'
import { allowance } from './allowance'
import type { NetworkName } from './networks'
import type { Addresses } from './settings'
import { type ConnectionState, useConnection } from './useConnection'
import { waitingWallets, walletsFor } from './wallets'

const ChainContext = createContext<ConnectionState | undefined>(undefined)

type ChainProviderProps = { network: NetworkName; children: ReactNode }

/** wagmi, TanStack Query and Shieldkit, on the chain that the site's settings name. */
export function ChainProvider({ network, children }: ChainProviderProps): ReactElement {
  const state = useConnection(network)
  const [waiting] = useState(() => waitingWallets(network))
  const { key, config, queryClient } = state.connection ? walletsFor(state.connection) : waiting
  return (
    <WagmiProvider key={key} config={config} reconnectOnMount={state.connection !== undefined}>
      <QueryClientProvider client={queryClient}>
        <ShieldedProvider addresses={state.connection?.addresses ?? {}}>
          <ChainContext value={state}>{children}</ChainContext>
        </ShieldedProvider>
      </QueryClientProvider>
    </WagmiProvider>
  )
}

/** Only a visitor's own wallet gets a play account, so that others never fetch its code. */
function ShieldedProvider(props: { addresses: Addresses; children: ReactNode }): ReactElement {
  const config = useConfig()
  const games = Object.values(props.addresses).flatMap((game) => Object.values(game))
  // The Directory stores the token's viewing keys.
  const playAccount = { allowance, contracts: games.concat(DIRECTORY_ADDRESS) }
  const isOwnWallet = useIsOwnWallet()
  const [offer, setOffer] = useState<TopUpOffer>()
  return (
    <ShieldedWalletProvider config={config} options={isOwnWallet ? { playAccount } : {}}>
      {isOwnWallet && <WaitingMove onChange={setOffer} />}
      <TopUpContext value={offer}>{props.children}</TopUpContext>
    </ShieldedWalletProvider>
  )
}

/** Reports a move that waits for a top-up. It is apart because its hook needs a play account. */
function WaitingMove({ onChange }: { onChange(offer: TopUpOffer): void }): null {
  const { isWriteWaiting, isPending, topUp } = usePlayAccount()
  useEffect(() => {
    if (!isWriteWaiting) return
    onChange({ isWriteWaiting, isPending, topUp })
    return () => onChange(undefined)
  }, [isWriteWaiting, isPending, topUp, onChange])
  return null
}

/** Whether the visitor's own wallet is playing, and not Alice or Bob. */
export function useIsOwnWallet(): boolean {
  const { connector } = useAccount()
  return connector !== undefined && connector.type !== 'burner'
}

/** The page's connection, or why it has none. */
export function useChain(): ConnectionState {
  const state = useContext(ChainContext)
  if (!state) throw new Error('Render this component inside <ChainProvider>.')
  return state
}

/** The address of one of a game's contracts. Until there is a connection it is zero. */
export function useAddress<name extends string>(game: Game<name>, name: name): Address {
  return useChain().connection?.addresses[game.slug]?.[name] ?? zeroAddress
}
