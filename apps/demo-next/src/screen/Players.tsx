'use client'

import { useBurner } from '@shieldkit/react'
import { lazy, type ReactElement, Suspense, useState } from 'react'
import { useAccount, useConnections, useConnectors } from 'wagmi'
import { useChain } from '../chain/ChainProvider'
import { playerNames, shortAddress } from '../chain/names'
import { PlayerPicker } from '../components/PlayerPicker'
import { usePlayerChoice } from './usePlayerChoice'

// RainbowKit is fetched only for a visitor who asks for it.
const WalletModal = lazy(() => import('./WalletModal'))

const noWallet = 'This browser has no wallet. Install one, such as MetaMask or Rabby, and reload.'

/** Switches between the burner's two accounts, or opens RainbowKit for any other wallet. */
export function Players(): ReactElement {
  const { connection } = useChain()
  const { address } = useAccount()
  const { accounts } = useBurner()
  const own = address && !accounts.includes(address) ? address : undefined
  const hasWallet = useConnectors().some(({ type }) => type !== 'burner')
  const isWalletConnected = useConnections().some(({ connector }) => connector.type !== 'burner')
  const [modal, setModal] = useState<'connect' | 'account'>()
  const [problem, setProblem] = useState<string>()
  const choose = usePlayerChoice(modal === 'connect')

  function choosePlayer(player: number): void {
    setProblem(undefined)
    choose({ player, prefersWallet: false })
  }

  function chooseWallet(): void {
    setProblem(hasWallet || problem ? undefined : noWallet)
    if (!hasWallet) return
    choose({ prefersWallet: true })
    if (own) setModal('account')
    else if (!isWalletConnected) setModal('connect')
  }

  const players = (connection?.kind === 'live' ? [] : playerNames).map((name, index) => {
    const account = accounts[index]
    const active = account !== undefined && account === address
    return { name, active, choose: account && (() => choosePlayer(index)) }
  })
  const wallet = {
    name: own ? shortAddress(own) : 'Your wallet',
    active: own !== undefined,
    choose: connection && chooseWallet,
  }
  return (
    <PlayerPicker players={players} wallet={wallet} problem={problem}>
      {modal && (
        <Suspense>
          <WalletModal kind={modal} onClose={() => setModal(undefined)} />
        </Suspense>
      )}
    </PlayerPicker>
  )
}
