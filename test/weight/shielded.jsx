'use client'

import {
  ShieldedWalletProvider,
  useShieldedRead,
  useShieldedStatus,
  useShieldedWrite,
} from '@shieldkit/react'
import { devnet } from '@shieldkit/viem-shielded'
import { QueryClient, QueryClientProvider } from '@tanstack/react-query'
import { createConfig, http, injected, useConnect, WagmiProvider } from 'wagmi'
import { counter, rpcUrl } from './counter.js'

const config = createConfig({
  chains: [devnet],
  transports: { [devnet.id]: http(rpcUrl) },
  ssr: true,
})
const queryClient = new QueryClient()

function Counter() {
  const { connect } = useConnect()
  const { status } = useShieldedStatus()
  const { write, isSuccess } = useShieldedWrite()
  const { data, refetch } = useShieldedRead({ ...counter, functionName: 'total' })
  const add = () => write({ ...counter, functionName: 'add', args: [5n] })
  return (
    <>
      <button type="button" onClick={() => connect({ connector: injected() })}>
        Connect
      </button>
      <button type="button" disabled={status !== 'ready'} onClick={add}>
        Write
      </button>
      <button type="button" disabled={!isSuccess} onClick={() => refetch()}>
        Read
      </button>
      <p>Total: {data?.toString()}</p>
    </>
  )
}

export default function Page() {
  return (
    <WagmiProvider config={config}>
      <QueryClientProvider client={queryClient}>
        <ShieldedWalletProvider config={config}>
          <Counter />
        </ShieldedWalletProvider>
      </QueryClientProvider>
    </WagmiProvider>
  )
}
