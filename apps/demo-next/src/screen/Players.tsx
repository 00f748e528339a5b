'use client'

import { useAccountModal, useChainModal, useConnectModal } from '@rainbow-me/rainbowkit'
import { useBurner } from '@shieldkit/react'
import type { ReactElement } from 'react'
import { useAccount } from 'wagmi'
import { useChain } from '../chain/ChainProvider'
import { PlayerPicker } from '../components/PlayerPicker'

const names = ['Alice', 'Bob']

/** Switches between the burner's two accounts, or opens RainbowKit for any other wallet. */
export function Players(): ReactElement {
  const { connection } = useChain()
  const { address } = useAccount()
  const { accounts, switchAccount } = useBurner()
  const { openConnectModal } = useConnectModal()
  const { openAccountModal } = useAccountModal()
  const { openChainModal } = useChainModal()

  const players = (connection?.kind === 'live' ? [] : names).map((name, index) => {
    const account = accounts[index]
    const active = account !== undefined && account === address
    return { name, active, choose: account && (() => switchAccount(account)) }
  })
  const own = players.some((player) => player.active) ? undefined : address
  const wallet = {
    name: own ? `${own.slice(0, 6)}…${own.slice(-4)}` : 'Your wallet',
    active: own !== undefined,
    choose: connection && (openConnectModal ?? openAccountModal ?? openChainModal),
  }
  return <PlayerPicker players={players} wallet={wallet} />
}
