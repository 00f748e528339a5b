'use client'

import { useShieldedStatus } from '@shieldkit/react'
import { type ControlView, WalletGate } from '@shieldkit/react/ui'
import { useQuery } from '@tanstack/react-query'
import type { ReactElement, ReactNode } from 'react'
import type { Address } from 'viem'
import { useClient } from 'wagmi'
import { useChain } from '../chain/ChainProvider'
import type { Connection } from '../chain/connection'
import { describe } from '../chain/describe'
import { useFaucet } from '../chain/useFaucet'
import { Button } from '../components/Button'
import { Notice } from '../components/Notice'
import styles from './GameScreen.module.css'

/** Says what keeps a game from being played, and starts its board afresh for each player. */
export function GameGate({ slug, children }: { slug: string; children: ReactNode }): ReactElement {
  const { connection } = useChain()
  const [contract] = Object.values(connection?.addresses[slug] ?? {})
  const chainNotice = useChainNotice(contract)
  return (
    <>
      {chainNotice && <div className={styles.status}>{chainNotice}</div>}
      <WalletGate
        preview
        contract={contract}
        labels={{
          wrongChain: `Your wallet is on another chain. This game is on ${connection?.chain.name}.`,
          switchChain: () => 'Switch chain',
        }}
        render={(view) =>
          connection &&
          !chainNotice && (
            <div className={styles.status}>
              <WalletNotice {...view} kind={connection.kind} />
            </div>
          )
        }
      >
        {children}
      </WalletGate>
    </>
  )
}

function WalletNotice(props: ControlView & Pick<Connection, 'kind'>): ReactNode {
  const { state, message, error, actions, kind } = props
  const [action] = actions
  switch (state) {
    case 'error':
      return <Notice tone="problem">{error}</Notice>
    case 'disconnected':
      return kind === 'live' && <Notice tone="info">Connect your wallet to play.</Notice>
    case 'wrong-chain':
      return kind === 'browser' ? (
        <Notice tone="info">
          This chain runs inside the page, so your wallet cannot join it. Start a play account to
          play.
        </Notice>
      ) : (
        <Notice tone="problem" action={<Button onClick={action?.onClick}>{action?.label}</Button>}>
          {message} {error}
        </Notice>
      )
    default:
      return <Notice tone="waiting">Connecting…</Notice>
  }
}

/** What is wrong with the chain or the deployment, which comes before anything about the wallet. */
function useChainNotice(contract: Address | undefined): ReactElement | undefined {
  const { connection, error } = useChain()
  const { status } = useShieldedStatus({ contract })
  const kind = contract && connection?.kind
  const nodeIsDown = useNodeIsDown(kind !== undefined && kind !== 'browser')
  const faucetError = useFaucet(kind !== undefined && kind !== 'live')

  if (error) return <Notice tone="problem">{describe(error)}</Notice>
  if (!connection) return <Notice tone="waiting">Finding the chain…</Notice>
  if (!contract)
    return <Notice tone="problem">This game has not been deployed for this site.</Notice>
  if (nodeIsDown)
    return (
      <Notice tone="problem">
        The node at {connection.chain.rpcUrls.default.http[0]} is not answering.
        {kind === 'dev' && ' Is npm start still running?'} The game goes on when it is back.
      </Notice>
    )
  if (!faucetError || status !== 'ready') return undefined
  return (
    <Notice tone="problem">
      This player has no money for gas, and the faucet gave none. {describe(faucetError)}
    </Notice>
  )
}

function useNodeIsDown(enabled: boolean): boolean {
  const client = useClient()
  const { data } = useQuery({
    queryKey: ['node is down'],
    queryFn: async () => {
      const answer = client?.request({ method: 'eth_chainId' }, { retryCount: 1 })
      return (await answer?.catch(() => undefined)) === undefined
    },
    enabled,
    refetchInterval: 2_000,
    networkMode: 'always',
  })
  return data === true
}
