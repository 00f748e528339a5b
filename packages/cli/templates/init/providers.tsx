'use client'

import { burner, ShieldedWalletProvider } from '@shieldkit/react'
import { QueryClient, QueryClientProvider } from '@tanstack/react-query'
import { type ReactNode, useState } from 'react'
import { createConfig, WagmiProvider } from 'wagmi'
import { chain, transport } from '../generated/chain'

function getConfig() {
  return createConfig({
    chains: [chain],
    transports: { [chain.id]: transport },
    // The burner's key is kept in the browser's storage. Installed wallets are found by themselves.
    connectors: [burner()],
    ssr: true,
  })
}

export function ShieldkitProviders({ children }: { children: ReactNode }) {
  // State outlives a hot reload of this file. A new config would disconnect the wallet.
  const [config] = useState(getConfig)
  const [queryClient] = useState(() => new QueryClient())
  return (
    <WagmiProvider config={config}>
      <QueryClientProvider client={queryClient}>
        <ShieldedWalletProvider config={config}>{children}</ShieldedWalletProvider>
      </QueryClientProvider>
    </WagmiProvider>
  )
}
