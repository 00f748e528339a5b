'use client'

import {
  connectorsForWallets,
  darkTheme,
  lightTheme,
  RainbowKitProvider,
} from '@rainbow-me/rainbowkit'
import { ShieldedWalletProvider } from '@shieldkit/react'
import { burnerWallet } from '@shieldkit/react/rainbowkit'
import { QueryClient, QueryClientProvider } from '@tanstack/react-query'
import { type ReactNode, useState } from 'react'
import { createConfig, WagmiProvider } from 'wagmi'
import { chain, network, transport } from '../generated/chain'

const config = createConfig({
  chains: [chain],
  transports: { [chain.id]: transport },
  // The burner's key is kept in the browser's storage, so it should hold nothing of value.
  connectors: connectorsForWallets([{ groupName: 'No wallet needed', wallets: [burnerWallet()] }], {
    appName: 'Safe',
    projectId: '',
  }),
  // Installed wallets are listed too, except that they can't reach a chain inside the page.
  multiInjectedProviderDiscovery: network !== 'browser',
  ssr: true,
})

const colors = { accentColor: 'var(--accent)', accentColorForeground: 'var(--on-accent)' }
const theme = { lightMode: lightTheme(colors), darkMode: darkTheme(colors) }

export function Providers({ children }: { children: ReactNode }) {
  const [queryClient] = useState(() => new QueryClient())
  return (
    <WagmiProvider config={config}>
      <QueryClientProvider client={queryClient}>
        <RainbowKitProvider theme={theme} modalSize="compact">
          <ShieldedWalletProvider config={config}>{children}</ShieldedWalletProvider>
        </RainbowKitProvider>
      </QueryClientProvider>
    </WagmiProvider>
  )
}
