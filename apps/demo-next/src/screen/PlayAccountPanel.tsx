import { PlayAccountControl } from '@shieldkit/react/ui'
import type { ReactElement } from 'react'
import { formatEther } from 'viem'
import { allowance } from '../chain/allowance'
import { useChain } from '../chain/ChainProvider'
import { shortAddress } from '../chain/names'
import { ButtonRow } from '../components/Board'
import { Button } from '../components/Button'
import styles from './PlayAccountPanel.module.css'

/** The kit's `PlayAccountControl`, in the games' words and look. */
export default function PlayAccountPanel(): ReactElement {
  const hasFaucet = useChain().connection?.kind !== 'live'
  const funding = hasFaucet
    ? 'The faucet pays for its gas. If it refuses, your wallet is asked.'
    : `You approve one transfer of ${formatEther(allowance)} in the currency that pays for gas, and get the rest back when you stop. Anyone can see that you funded it.`
  return (
    <PlayAccountControl
      labels={{
        off: `A play account is a key in this browser that signs your moves. The games see it as a new player, apart from your wallet. ${funding}`,
        active: (address) =>
          `You are playing as ${address && shortAddress(address)}, with no prompts.`,
        balance: (amount, symbol) => `It has ${amount} ${symbol} for gas.`,
      }}
      render={({ state, message, error, actions }) => (
        <section className={styles.panel} aria-label="Play account">
          <h2>{state === 'off' ? 'Play without a prompt for each move' : 'Your play account'}</h2>
          <p aria-live="polite">{message}</p>
          {error && <p role="alert">{error}</p>}
          {actions.length > 0 && (
            <ButtonRow>
              {actions.map(({ name, label, ...button }) => (
                <Button key={name} {...button}>
                  {label}
                </Button>
              ))}
            </ButtonRow>
          )}
        </section>
      )}
    />
  )
}
