import { useBurner } from '@shieldkit/react'
import { useEffect, useState } from 'react'
import { useAccount, useConfig, useConnections } from 'wagmi'
import { switchAccount as switchConnector } from 'wagmi/actions'

type Choice = {
  /** Alice is 0 and Bob is 1. That player also stands in while the wallet is not connected. */
  player: number
  prefersWallet: boolean
}

const storageKey = 'shieldkit-demo.v1.player'

function loadChoice(): Choice {
  const text = typeof window === 'undefined' ? null : localStorage.getItem(storageKey)
  // With no choice stored, a wallet that this site has connected before goes on playing.
  if (text === null) return { player: 0, prefersWallet: true }
  const [player, wallet] = text.split(',')
  return { player: player === '1' ? 1 : 0, prefersWallet: wallet === 'wallet' }
}

/**
 * Keeps the chosen player connected, starting with Alice. Each chain has its own wagmi config, so
 * the choice is stored apart from those. Returns the way to change it.
 */
export function usePlayerChoice(isPaused: boolean): (change: Partial<Choice>) => void {
  const config = useConfig()
  const [choice, setChoice] = useState(loadChoice)
  const { address, connector, isConnecting, isReconnecting } = useAccount()
  const { accounts, switchAccount } = useBurner()
  const wallet = useConnections().find((each) => each.connector.type !== 'burner')?.connector
  const wanted = (choice.prefersWallet && wallet) || accounts[choice.player]
  const isCurrent = typeof wanted === 'object' ? wanted.uid === connector?.uid : wanted === address
  const isSettled = !isPaused && !isConnecting && !isReconnecting

  useEffect(() => {
    if (!wanted || isCurrent || !isSettled) return
    // wagmi starts to reconnect just after the first render, and that must cancel this.
    const timer = setTimeout(() => {
      if (typeof wanted === 'object') void switchConnector(config, { connector: wanted })
      else void switchAccount(wanted)
    })
    return () => clearTimeout(timer)
  }, [config, wanted, isCurrent, isSettled, switchAccount])

  return (change) => {
    const next = { ...choice, ...change }
    setChoice(next)
    localStorage.setItem(storageKey, `${next.player}${next.prefersWallet ? ',wallet' : ''}`)
    // A wallet's request to connect may stay unanswered for good, and must not block Alice or Bob.
    const player = accounts[next.player]
    if (isConnecting && !next.prefersWallet && player) void switchAccount(player)
  }
}
