import type { UseViewingKeyReturnType } from '@shieldkit/react'
import type { ReactElement } from 'react'
import { ButtonRow } from '../../components/Board'
import { Button } from '../../components/Button'
import { explain } from '../explain'
import styles from './CoinBoard.module.css'

/** Who sends a flip: the page, a wallet through its own RPC URL, or nobody who can reach the chain. */
export type WalletRoute = 'page' | 'wallet' | 'none'

const statusText = {
  missing: 'One signature makes a key that reads your results. It cannot spend.',
  signing: 'Waiting for your signature…',
  active: 'Active. Your results load with no prompt.',
  revoked: 'Revoked, along with all that it had read.',
}

const routeText = {
  page: undefined,
  wallet: 'Your wallet sends flips through its own RPC URL. Give it the one with your token.',
  none: 'A wallet cannot reach a chain that lives in this page. Play as Alice or Bob.',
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
      {error && <p role="alert">{explain(error, {})}</p>}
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
