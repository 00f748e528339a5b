'use client'

import '@rainbow-me/rainbowkit/styles.css'
import { darkTheme, lightTheme, RainbowKitProvider } from '@rainbow-me/rainbowkit'
import { ShieldedWalletProvider } from '@shieldkit/react'
import { QueryClientProvider } from '@tanstack/react-query'
import { createContext, type ReactElement, type ReactNode, useContext, useState } from 'react'
import { type Address, zeroAddress } from 'viem'
import { WagmiProvider } from 'wagmi'
import type { Game } from '../games/game'
import type { NetworkName } from './networks'
import { type ConnectionState, useConnection } from './useConnection'
import { waitingWallets, walletsFor } from './wallets'

const theme = {
  lightMode: lightTheme({ accentColor: '#5b34c4' }),
  darkMode: darkTheme({ accentColor: '#c5b0ff', accentColorForeground: '#2c2136' }),
}

const ChainContext = createContext<ConnectionState | undefined>(undefined)

type ChainProviderProps = { network: NetworkName; children: ReactNode }

/** wagmi, TanStack Query, RainbowKit and Shieldkit, on the chain that the site's settings name. */
export function ChainProvider({ network, children }: ChainProviderProps): ReactElement {
  const state = useConnection(network)
  const [waiting] = useState(() => waitingWallets(network))
  const { key, config, queryClient } = state.connection ? walletsFor(state.connection) : waiting
  return (
    <WagmiProvider key={key} config={config} reconnectOnMount={state.connection !== undefined}>
      <QueryClientProvider client={queryClient}>
        <RainbowKitProvider theme={theme} modalSize="compact">
          <ShieldedWalletProvider config={config}>
            <ChainContext value={state}>{children}</ChainContext>
          </ShieldedWalletProvider>
        </RainbowKitProvider>
      </QueryClientProvider>
    </WagmiProvider>
  )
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
