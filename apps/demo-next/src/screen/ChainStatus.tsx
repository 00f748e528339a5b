'use client'

import { useShieldedStatus } from '@shieldkit/react'
import { useQuery } from '@tanstack/react-query'
import type { ReactElement } from 'react'
import type { Address } from 'viem'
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
  const [contract] = Object.values(connection.addresses[slug] ?? {})
  if (contract) return <WalletStatus connection={connection} contract={contract} />
  return <Notice tone="problem">This game has not been deployed for this site.</Notice>
}

type WalletStatusProps = { connection: Connection; contract: Address }

function WalletStatus({ connection, contract }: WalletStatusProps): ReactElement | null {
  const { chain, kind } = connection
  const { status, error } = useShieldedStatus({ contract })
  const { switchChain, isError: switchFailed } = useSwitchChain()
  const nodeIsDown = useNodeIsDown()
  const faucetError = useFaucet(kind !== 'live')

  if (nodeIsDown && kind !== 'browser') {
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
      return (
        <Notice tone="problem">
          This player has no money for gas, and the faucet gave none. {describe(faucetError)}
        </Notice>
      )
    case 'error':
      return <Notice tone="problem">{error}</Notice>
    case 'disconnected':
      return kind === 'live' ? <Notice tone="info">Connect your wallet to play.</Notice> : null
    case 'wrong-chain': {
      if (kind === 'browser')
        return (
          <Notice tone="info">
            This chain runs inside the page, so your wallet cannot join it. Start a play account to
            play.
          </Notice>
        )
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
