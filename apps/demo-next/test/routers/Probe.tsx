'use client'

import {
  burner,
  ShieldedWalletProvider,
  useBurner,
  useShieldedRead,
  useShieldedWallet,
  useTransparentRead,
} from '@shieldkit/react'
import { ShieldedDevtools } from '@shieldkit/react/devtools'
import { devnet } from '@shieldkit/viem-shielded'
import { HydrationBoundary, QueryClient, QueryClientProvider } from '@tanstack/react-query'
import { useState } from 'react'
import { type Address, http } from 'viem'
import { createConfig, deserialize, WagmiProvider } from 'wagmi'
import { walnut } from '../../generated/contracts'
import { devKeys } from '../../src/chain/devKeys'

const config = createConfig({
  chains: [devnet],
  connectors: [burner({ privateKeys: [devKeys.alice] })],
  transports: { [devnet.id]: http('/rpc') },
  ssr: true,
})

export type ProbeProps = { address: Address; state: string }

/** The kit as an ordinary app sets it up: one config, made when the module loads. */
export function Probe({ address, state }: ProbeProps) {
  const [queryClient] = useState(() => new QueryClient())
  return (
    <WagmiProvider config={config}>
      <QueryClientProvider client={queryClient}>
        <ShieldedWalletProvider config={config}>
          <HydrationBoundary state={deserialize(state)}>
            <Reads address={address} />
            <ShieldedDevtools />
          </HydrationBoundary>
        </ShieldedWalletProvider>
      </QueryClientProvider>
    </WagmiProvider>
  )
}

function Reads({ address }: { address: Address }) {
  const { status } = useShieldedWallet()
  const { accounts, switchAccount } = useBurner()
  const round = useTransparentRead({ address, abi: walnut.abi, functionName: 'round' })
  const kernel = useShieldedRead({ address, abi: walnut.abi, functionName: 'look' })
  return (
    <>
      <p>{`${status}, round ${round.data}, kernel ${kernel.data}`}</p>
      {accounts.map((account) => (
        <button key={account} type="button" onClick={() => switchAccount(account)}>
          Connect
        </button>
      ))}
    </>
  )
}
