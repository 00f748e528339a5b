'use client'

import { useShieldedWallet } from '@shieldkit/react'
import { useQuery } from '@tanstack/react-query'
import type { ReactElement } from 'react'
import { useClient, useSwitchChain } from 'wagmi'
import { useChain } from '../chain/ChainProvider'
import type { Connection } from '../chain/connection'
import { describe } from '../chain/describe'
import { useFaucet } from '../chain/useFaucet'
import { Button } from '../components/Button'
import { Notice } from '../components/Notice'

/** Says what keeps a game from being played, if anything does. */
export function ChainStatus({ slug }: { slug: string }): ReactElement {
  const { connection, error } = useChain()
  if (error) return <Notice tone="problem">{describe(error)}</Notice>
  if (!connection) return <Notice tone="waiting">Finding the chain…</Notice>
  if (connection.addresses[slug]) return <WalletStatus connection={connection} />
  return <Notice tone="problem">This game has not been deployed for this site.</Notice>
}

function WalletStatus({ connection }: { connection: Connection }): ReactElement | null {
  const { chain, kind } = connection
  const { status, error } = useShieldedWallet()
  const { switchChain, isError: switchFailed } = useSwitchChain()
  const nodeIsDown = useNodeIsDown()
  const faucetError = useFaucet(kind !== 'live')

  if (nodeIsDown) {
    return (
      <Notice tone="problem">
        The node at {chain.rpcUrls.default.http[0]} is not answering.
        {kind === 'dev' && ' Is npm start still running?'} The game goes on when it is back.
      </Notice>
    )
  }
  switch (status) {
    case 'ready':
      if (!faucetError) return null
      return <Notice tone="problem">This player has no gas money. {describe(faucetError)}</Notice>
    case 'error':
      return <Notice tone="problem">{error}</Notice>
    case 'disconnected':
      return (
        <Notice tone="info">
          {kind === 'live'
            ? 'Connect your wallet to play.'
            : 'Choose Alice or Bob to play. Neither needs a wallet.'}
        </Notice>
      )
    case 'wrong-chain': {
      const action = (
        <Button onClick={() => switchChain({ chainId: chain.id })}>Switch chain</Button>
      )
      return (
        <Notice tone="problem" action={action}>
          Your wallet is on another chain. This game is on {chain.name}.
          {switchFailed && ` It did not switch: choose chain ${chain.id} in the wallet itself.`}
        </Notice>
      )
    }
    default:
      return <Notice tone="waiting">Connecting…</Notice>
  }
}

function useNodeIsDown(): boolean {
  const client = useClient()
  const { data } = useQuery({
    queryKey: ['node is down'],
    queryFn: async () => {
      const answer = client?.request({ method: 'eth_chainId' }, { retryCount: 1 })
      return (await answer?.catch(() => undefined)) === undefined
    },
    refetchInterval: 2_000,
    networkMode: 'always',
  })
  return data === true
}
