import {
  describeError,
  WalletPrompt,
  WriteStatus,
  type WriteStatusProps,
} from '@shieldkit/react/ui'
import { type ReactElement, useContext } from 'react'
import styles from './MoveStatus.module.css'
import { TopUpContext } from './TopUpContext'

/** A contract's revert strings, each with the words that a player is shown. */
export type RevertMessages = Record<string, string>

/** The player's latest move: the state of `useShieldedWrite`, or something that looks like it. */
export type Move = WriteStatusProps['write'] & {
  /** The contract function that was written to, or `reveal` for the signed read. */
  name: string
  /** Whether signing opens a prompt in a wallet. */
  prompts?: boolean | undefined
  revertMessages?: RevertMessages | undefined
}

/** Whether a move is still on its way. */
export function isUnderWay(move: Move | undefined): boolean {
  return move?.phase === 'signing' || move?.phase === 'sending' || move?.phase === 'confirming'
}

/** A move that the page refuses itself, so that it costs no prompt and no gas. */
export function refusedMove(name: string, reason: string): Move {
  return { name, phase: 'failed', error: new Error(reason) }
}

const noMove: Move = { name: '', phase: 'idle', error: null }

type MoveStatusProps = {
  move: Move | undefined
  /** What to say once each move is done, by its name. */
  doneText: Record<string, string>
  /** What to say before the first move. */
  hint: string
}

/** The kit's `WriteStatus`, in the games' words and with a progress bar. */
export function MoveStatus({ move = noMove, doneText, hint }: MoveStatusProps): ReactElement {
  return (
    <WriteStatus
      write={move}
      playAccount={useContext(TopUpContext)}
      labels={{
        idle: hint,
        signing: move.prompts ? <WalletPrompt /> : 'Encrypting and signing…',
        sending:
          move.name === 'reveal'
            ? 'Asking the contract in private…'
            : 'Sending the encrypted move…',
        confirmed: doneText[move.name],
      }}
      formatError={(error) => describeError(error, { reverts: move.revertMessages })}
      render={({ state, message, error, actions }) => (
        <p className={styles.status} role="status" aria-label="Latest move" data-phase={state}>
          {message ?? error}
          {actions.map(({ name, label, onClick, disabled }) => (
            <button key={name} type="button" disabled={disabled} onClick={onClick}>
              {label}
            </button>
          ))}
          <span className={styles.progress} />
        </p>
      )}
    />
  )
}
