import type { DecryptedTransferLog } from '@shieldkit/viem-shielded'
import type { ReactElement } from 'react'
import { type Address, isAddressEqual, zeroAddress } from 'viem'
import { Button } from '../../components/Button'
import { formatAmount } from './amount'
import styles from './Token.module.css'

type HistoryProps = {
  me: Address | null
  /** Newest first. */
  transfers: DecryptedTransferLog[] | undefined
  shown: DecryptedTransferLog | undefined
  nameOf(address: Address): string
  onShow(transfer: DecryptedTransferLog): void
  /** Set while the viewing key waits for a signature. */
  unlock: (() => void) | undefined
}

/** The account's decrypted transfers. Choosing a payment shows it in the four views. */
export function History({
  me,
  transfers,
  shown,
  nameOf,
  onShow,
  unlock,
}: HistoryProps): ReactElement {
  function describe({ from, to }: DecryptedTransferLog): [what: string, sign: string] {
    if (from === zeroAddress) return ['Minted', '+']
    if (from === to) return ['To yourself', '']
    return me && isAddressEqual(from, me)
      ? [`To ${nameOf(to)}`, '−']
      : [`From ${nameOf(from)}`, '+']
  }

  return (
    <section className={styles.panel} aria-labelledby="history">
      <h2 id="history">Your history</h2>
      {unlock && <Button onClick={unlock}>Unlock history</Button>}
      {!unlock && !transfers?.length && (
        <p className={styles.note}>Nothing yet. Your transfers will show here, decrypted.</p>
      )}
      <ol className={styles.history}>
        {transfers?.map((transfer) => {
          const [what, sign] = describe(transfer)
          const row = (
            <>
              <span>
                {what} <small>block {`${transfer.blockNumber}`}</small>
              </span>
              <b data-sign={sign}>{sign + formatAmount(transfer.decryptedAmount)}</b>
            </>
          )
          return (
            <li key={transfer.encryptedAmount}>
              {transfer.from === zeroAddress ? (
                <div>{row}</div>
              ) : (
                <button
                  type="button"
                  aria-pressed={transfer === shown}
                  onClick={() => onShow(transfer)}
                >
                  {row}
                </button>
              )}
            </li>
          )
        })}
      </ol>
    </section>
  )
}
