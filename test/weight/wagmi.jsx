'use client'

import { QueryClient, QueryClientProvider } from '@tanstack/react-query'
import { foundry } from 'viem/chains'
import {
  createConfig,
  http,
  injected,
  useAccount,
  useConnect,
  useReadContract,
  useWaitForTransactionReceipt,
  useWriteContract,
  WagmiProvider,
} from 'wagmi'
import { counter, rpcUrl } from './counter.js'

const config = createConfig({
  chains: [foundry],
  transports: { [foundry.id]: http(rpcUrl) },
  ssr: true,
})
const queryClient = new QueryClient()

function Counter() {
  const { connect } = useConnect()
  const { isConnected } = useAccount()
  const { writeContract, data: hash } = useWriteContract()
  const { isSuccess } = useWaitForTransactionReceipt({ hash })
  const { data, refetch } = useReadContract({ ...counter, functionName: 'total' })
  const add = () => writeContract({ ...counter, functionName: 'add', args: [5n] })
  return (
    <>
      <button type="button" onClick={() => connect({ connector: injected() })}>
        Connect
      </button>
      <button type="button" disabled={!isConnected} onClick={add}>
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
        <Counter />
      </QueryClientProvider>
    </WagmiProvider>
  )
}
