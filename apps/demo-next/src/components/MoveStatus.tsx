import { type ReactElement, useContext } from 'react'
import { CheckWallet } from './CheckWallet'
import styles from './MoveStatus.module.css'
import { TopUpContext } from './TopUpContext'

/** The player's latest move, as the board shows it. */
export type Move = {
  /** The contract function that was written to, or `reveal` for the signed read. */
  name: string
  /** `prompting` is `signing` in a wallet that asks its user first. */
  phase: 'prompting' | 'signing' | 'sending' | 'confirming' | 'reading' | 'done' | 'refused'
  /** When the open prompt's request expires, as a time for `Date.now()`. */
  expiresAt?: number | undefined
  /** Why it was refused, in plain words. */
  reason?: string | undefined
  /** Set when the reason can be had for one more signature. */
  askWhy?: (() => void) | undefined
}

/** Whether a move is still on its way. */
export function isUnderWay(move: Move | undefined): boolean {
  return move !== undefined && move.phase !== 'done' && move.phase !== 'refused'
}

const steps = {
  signing: { progress: 25, text: 'Encrypting and signing…' },
  sending: { progress: 55, text: 'Sending the encrypted move…' },
  confirming: { progress: 80, text: 'Waiting for the next block…' },
  reading: { progress: 55, text: 'Asking the contract in private…' },
}

type MoveStatusProps = {
  move: Move | undefined
  /** What to say once each move is done, by its name. */
  doneText: Record<string, string>
  /** What to say before the first move. */
  hint: string
}

/** One line on the latest move: its progress, then its result or why it was refused. */
export function MoveStatus({ move, doneText, hint }: MoveStatusProps): ReactElement {
  const { progress, text } = describe(move, doneText) ?? { progress: 0, text: hint }
  const waiting = useContext(TopUpContext)
  const offer = isUnderWay(move) ? waiting : undefined
  return (
    <p className={styles.status} role="status" aria-label="Latest move" data-phase={move?.phase}>
      {offer ? 'Your play account needs more money for this move.' : text}
      {offer && (
        <button type="button" disabled={offer.isPending} onClick={offer.topUp}>
          Top up and go on
        </button>
      )}
      {move?.askWhy && (
        <button type="button" onClick={move.askWhy}>
          Ask why
        </button>
      )}
      <span className={styles.progress} style={{ width: `${progress}%` }} />
    </p>
  )
}

function describe(move: Move | undefined, doneText: Record<string, string>) {
  if (!move) return undefined
  if (move.phase === 'done') return { progress: 100, text: doneText[move.name] }
  if (move.phase === 'refused') return { progress: 0, text: move.reason }
  if (move.phase === 'prompting')
    return { progress: 25, text: <CheckWallet expiresAt={move.expiresAt} /> }
  return steps[move.phase]
}
