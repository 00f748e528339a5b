import type { ReactElement } from 'react'
import styles from './Coin.module.css'

export type Side = 'heads' | 'tails'

type CoinProps = {
  /** Undefined where the player may not see it, or there has been no flip. */
  side?: Side | undefined
  inTheAir?: boolean | undefined
  /** Counts the player's flips, so that each landing bounces. */
  landings?: number | undefined
}

/** A coin with a face on one side and a fish's tail on the other. */
export function Coin({ side, inTheAir, landings = 0 }: CoinProps): ReactElement {
  const shown = inTheAir ? undefined : side
  const label = inTheAir ? 'A coin in the air' : `A coin showing ${shown ?? 'a question mark'}`
  return (
    <svg viewBox="0 0 320 236" role="img" aria-label={label} className={styles.scene}>
      <ellipse className={styles.shadow} cx="160" cy="214" rx="68" ry="10" />
      <g key={landings} className={inTheAir ? styles.spinning : shown && styles.landed}>
        <circle cx="166" cy="124" r="80" fill="#d99a1e" />
        <circle cx="158" cy="122" r="80" fill="#ffd35c" />
        <circle className={styles.rim} cx="158" cy="122" r="66" />
        <path className={styles.shine} d="M98 84a72 72 0 0 1 30-28" />
        {shown === 'heads' && <Heads />}
        {shown === 'tails' && <Tails />}
        {!shown && <Unknown />}
      </g>
    </svg>
  )
}

function Heads(): ReactElement {
  return (
    <>
      <path d="M132 98l-4-24 16 10 14-16 14 16 16-10-4 24z" fill="#fff3c4" />
      <circle className={styles.ink} cx="139" cy="121" r="6" />
      <circle className={styles.ink} cx="177" cy="121" r="6" />
      <path d="M136 140q22 30 44 0z" fill="#fff" />
    </>
  )
}

function Tails(): ReactElement {
  return (
    <>
      <path
        d="M146 160q6-22 2-36-30-2-36-34 32-2 46 18 14-20 46-18-6 32-36 34-4 14 2 36z"
        fill="#8ec9ff"
      />
      <path d="M122 162q9-8 18 0t18 0 18 0 18 0" fill="none" />
    </>
  )
}

function Unknown(): ReactElement {
  return (
    <>
      <path d="M137 104c0-28 44-28 44-2 0 18-23 16-23 36" fill="none" strokeWidth="11" />
      <circle className={styles.ink} cx="158" cy="160" r="7" />
    </>
  )
}
