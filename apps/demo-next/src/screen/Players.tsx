'use client'

import { useAccountModal, useChainModal, useConnectModal } from '@rainbow-me/rainbowkit'
import { useBurner } from '@shieldkit/react'
import { type ReactElement, useEffect, useState } from 'react'
import { useAccount, useDisconnect } from 'wagmi'
import { useChain } from '../chain/ChainProvider'
import { playerNames, shortAddress } from '../chain/names'
import { PlayerPicker } from '../components/PlayerPicker'

/** Switches between the burner's two accounts, or opens RainbowKit for any other wallet. */
export function Players(): ReactElement {
  const { connection } = useChain()
  const { address } = useAccount()
  const { accounts, switchAccount } = useBurner()
  const own = address && !accounts.includes(address) ? address : undefined
  const chooseWallet = useChooseWallet(own !== undefined)

  const players = (connection?.kind === 'live' ? [] : playerNames).map((name, index) => {
    const account = accounts[index]
    const active = account !== undefined && account === address
    return { name, active, choose: account && (() => switchAccount(account)) }
  })
  const wallet = {
    name: own ? shortAddress(own) : 'Your wallet',
    active: own !== undefined,
    choose: connection && chooseWallet,
  }
  return <PlayerPicker players={players} wallet={wallet} />
}

/** RainbowKit lists wallets only while none is connected, so Alice or Bob must leave first. */
function useChooseWallet(isOwnWallet: boolean): (() => void) | undefined {
  const { openConnectModal } = useConnectModal()
  const { openAccountModal } = useAccountModal()
  const { openChainModal } = useChainModal()
  const { disconnect } = useDisconnect()
  const [isLeaving, setLeaving] = useState(false)

  useEffect(() => {
    // wagmi goes back by itself to a wallet that was connected before.
    if (!isLeaving || !(openConnectModal || isOwnWallet)) return
    setLeaving(false)
    openConnectModal?.()
  }, [isLeaving, isOwnWallet, openConnectModal])

  if (isOwnWallet) return openAccountModal ?? openChainModal
  return openConnectModal ?? (() => disconnect(undefined, { onSuccess: () => setLeaving(true) }))
}
