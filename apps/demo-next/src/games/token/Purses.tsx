import type { ReactElement } from 'react'
import styles from './Purses.module.css'

type PursesProps = {
  /** Where the coin goes, once a move is done. */
  landed?: 'mint' | 'send' | undefined
}

/** Two closed purses, and a coin that shows no value. */
export function Purses({ landed }: PursesProps): ReactElement {
  return (
    <svg
      viewBox="0 0 320 236"
      role="img"
      aria-label="Two closed purses and a coin"
      className={styles.scene}
      data-landed={landed}
    >
      <path className={styles.trail} d="M78 84Q160 0 242 84" />
      <g className={styles.coin}>
        <circle cx="160" cy="44" r="27" fill="#ffc247" />
        <circle cx="160" cy="44" r="19" fill="#ffd982" strokeWidth="2" />
        <path d="M154 39a6.5 6.5 0 1 1 9 6q-3 1-3 4M160 55v.1" fill="none" />
      </g>
      <Purse x={72} fill="#6fdcc0" className={styles.left} />
      <Purse x={248} fill="#c5b0ff" className={styles.right} />
    </svg>
  )
}

function Purse(props: { x: number; fill: string; className: string | undefined }): ReactElement {
  return (
    <g transform={`translate(${props.x} 0)`}>
      <ellipse className={styles.shadow} cy="214" rx="58" ry="8" />
      <g className={props.className} fill={props.fill}>
        <path d="M-16 122L-28 98q14-8 28 0q14-8 28 0L16 122Z" />
        <path d="M-16 122C-48 140-60 166-58 184C-56 206-32 212 0 212S56 206 58 184C60 166 48 140 16 122Z" />
        <rect x="-22" y="116" width="44" height="11" rx="5.5" fill="#ffc247" />
        <path d="M-28 162q8 7 16 0M12 162q8 7 16 0" fill="none" />
        <path d="M-18 186h36M-12 181v10M0 181v10M12 181v10" fill="none" strokeWidth="3" />
      </g>
    </g>
  )
}
