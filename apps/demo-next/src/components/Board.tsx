import type { ReactElement, ReactNode } from 'react'
import styles from './Board.module.css'

type BoardProps = {
  /** The game's picture. */
  art: ReactNode
  /** Shown in the top corners of the stage: a round, a meter. */
  corners?: ReactNode
  /** One line under the picture on how the game stands. */
  caption: ReactNode
  /** The controls, top to bottom. */
  children: ReactNode
}

/** The card that a game is played on: a stage above its controls. */
export function Board({ art, corners, caption, children }: BoardProps): ReactElement {
  return (
    <section className={styles.board} aria-label="Game">
      <div className={styles.stage}>
        <div className={styles.corners}>{corners}</div>
        <div className={styles.art}>{art}</div>
        <p className={styles.caption} aria-live="polite">
          {caption}
        </p>
      </div>
      <div className={styles.controls}>{children}</div>
    </section>
  )
}

/** Buttons side by side, sharing the board's width. */
export function ButtonRow({ children }: { children: ReactNode }): ReactElement {
  return <div className={styles.row}>{children}</div>
}

/** A small label for a corner of the stage. */
export function Badge({ children }: { children: ReactNode }): ReactElement {
  return <span className={styles.badge}>{children}</span>
}
