import type { UseViewingKeyReturnType } from '@shieldkit/react'
import { describeError } from '@shieldkit/react/ui'
import type { ReactElement } from 'react'
import { ButtonRow } from '../../components/Board'
import { Button } from '../../components/Button'
import styles from './CoinBoard.module.css'

/** Who sends a flip: the page, a wallet through its own RPC URL, or nobody who can reach the chain. */
export type WalletRoute = 'page' | 'wallet' | 'none'

const statusText = {
  missing:
    'Sign once to make a key that lets this page read your results. It cannot spend your money.',
  signing: 'Check your wallet: it is asking for a signature.',
  active: 'This page has one, so it reads your results without asking you to sign.',
  revoked: 'You revoked it, and this page has forgotten your results.',
}

const routeText = {
  page: undefined,
  wallet:
    'To flip from your wallet, press “Add to wallet” once. That gives it your personal URL for this network.',
  none: 'Your wallet cannot send to a chain that runs inside this page. Start a play account to flip.',
}

/** The player's viewing key, and what can be done with it. */
export function KeyPanel(
  props: UseViewingKeyReturnType & { route: WalletRoute },
): ReactElement | null {
  const { status, error, isPending, route } = props
  if (status === 'no-wallet' || status === 'not-needed') return null
  const hasKey = status === 'active'
  return (
    <div className={styles.key}>
      <p aria-live="polite">
        <strong>Viewing key.</strong> {statusText[status]} {routeText[route]}
      </p>
      {error && <p role="alert">{describeError(error)}</p>}
      <ButtonRow>
        <Button
          primary={!hasKey}
          disabled={isPending || status === 'signing'}
          onClick={hasKey ? props.revoke : props.authorize}
        >
          {hasKey ? 'Revoke key' : 'Sign for a key'}
        </Button>
        {route === 'wallet' && (
          <Button disabled={isPending} onClick={props.addToWallet}>
            Add to wallet
          </Button>
        )}
      </ButtonRow>
    </div>
  )
}
