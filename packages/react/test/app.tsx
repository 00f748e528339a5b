import { QueryClient, QueryClientProvider } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import { type Config, WagmiProvider } from 'wagmi'
import { connect } from 'wagmi/actions'
import { ShieldedWalletProvider } from '../src/index.js'

export async function connectFirst(config: Config) {
  for (const connector of config.connectors.slice(0, 1)) await connect(config, { connector })
}

/** The providers around a config of the test's own, as one load of a page has them. */
export function createApp(config: Config, queryClient = new QueryClient()) {
  const wrapper = ({ children }: { children?: ReactNode }) => (
    <WagmiProvider config={config}>
      <QueryClientProvider client={queryClient}>
        <ShieldedWalletProvider config={config}>{children}</ShieldedWalletProvider>
      </QueryClientProvider>
    </WagmiProvider>
  )
  return { config, queryClient, wrapper }
}
