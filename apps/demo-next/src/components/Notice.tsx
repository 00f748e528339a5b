import type { ReactElement, ReactNode } from 'react'
import styles from './Notice.module.css'

type NoticeProps = {
  /** A `problem` is announced at once; `waiting` has a spinner. */
  tone: 'info' | 'waiting' | 'problem'
  /** A button that helps. */
  action?: ReactNode
  children: ReactNode
}

/** A line above the game on the state of the chain or the wallet. */
export function Notice({ tone, action, children }: NoticeProps): ReactElement {
  return (
    <div className={styles.notice} data-tone={tone} role={tone === 'problem' ? 'alert' : 'status'}>
      <div>{children}</div>
      {action}
    </div>
  )
}
