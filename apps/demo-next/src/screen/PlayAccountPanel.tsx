import { type UsePlayAccountReturnType, usePlayAccount } from '@shieldkit/react'
import type { ReactElement, ReactNode } from 'react'
import { formatEther } from 'viem'
import { allowance } from '../chain/allowance'
import { useChain } from '../chain/ChainProvider'
import { shortAddress } from '../chain/names'
import { ButtonRow } from '../components/Board'
import { Button } from '../components/Button'
import { CheckWallet } from '../components/CheckWallet'
import { explain } from '../games/explain'
import styles from './PlayAccountPanel.module.css'

const amountFormat = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 })

/** Starts, tops up and stops the connected wallet's play account. */
export default function PlayAccountPanel(): ReactElement | null {
  const account = usePlayAccount()
  const hasFaucet = useChain().connection?.kind !== 'live'
  const { status, isPending, error, start, topUp, stop } = account
  if (status === 'disconnected') return null
  const isPlaying = status === 'active' || status === 'low'
  const isOn = isPlaying || status === 'stopping'
  return (
    <section className={styles.panel} aria-label="Play account">
      <h2>{isOn ? 'Your play account' : 'Play without a prompt for each move'}</h2>
      <p aria-live="polite">{describe(account, hasFaucet)}</p>
      {error && <p role="alert">{explain(error, {})}</p>}
      {status !== 'unavailable' && (
        <ButtonRow>
          {!isOn && (
            <Button primary disabled={isPending} onClick={start}>
              Start play account
            </Button>
          )}
          {status === 'low' && (
            <Button primary disabled={isPending} onClick={topUp}>
              Top up
            </Button>
          )}
          {(isOn || status === 'unfinished') && (
            <Button disabled={isPending} onClick={stop}>
              Stop and return the rest
            </Button>
          )}
        </ButtonRow>
      )}
    </section>
  )
}

function describe(account: UsePlayAccountReturnType, hasFaucet: boolean): ReactNode {
  const { status, address, balance, symbol = '', isPending, expiresAt } = account
  const show = (amount: bigint) => `${amountFormat.format(Number(formatEther(amount)))} ${symbol}`
  if (expiresAt !== undefined) return <CheckWallet expiresAt={expiresAt} />
  if (status === 'stopping') return 'Sending what is left back to your wallet…'
  if (status === 'starting' || isPending)
    return hasFaucet
      ? 'Asking the faucet for gas money. If it refuses, your wallet is asked.'
      : 'Funding it. If your wallet asks, approve.'
  switch (status) {
    case 'unavailable':
      return 'This browser cannot keep the key of a play account, so each move asks your wallet.'
    case 'unfinished':
      return 'Your play account is off, but may still hold money. Play on, or take the money back.'
    case 'active':
    case 'low': {
      const funds = balance === undefined ? '' : ` It has ${show(balance)} for gas.`
      const warning = status === 'low' ? ' That is nearly used up.' : ''
      return `You are playing as ${address && shortAddress(address)}, with no prompts.${funds}${warning}`
    }
    default: {
      const funding = hasFaucet
        ? 'The faucet pays for its gas.'
        : `You approve one transfer of ${formatEther(allowance)} in the currency that pays for gas, and get the rest back when you stop. Anyone can see that you funded it.`
      return `A play account is a key in this browser that signs your moves. The games see it as a new player, apart from your wallet. ${funding}`
    }
  }
}
