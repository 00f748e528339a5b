import type { ReactElement } from 'react'
import { Badge } from './Board'
import styles from './Scoreboard.module.css'

/** The round, and how many hits are left of how many. */
export type Standing = { round: number; left: number; full: number }

/** The round and the hit counts, or undefined until the chain has returned all three. */
export function toStanding(round?: bigint, left?: bigint, full?: bigint): Standing | undefined {
  if (round === undefined || left === undefined || full === undefined) return undefined
  return { round: Number(round), left: Number(left), full: Number(full) }
}

type ScoreboardProps = { label: string; standing: Standing | undefined }

/** The round in one corner of the stage, and a bar of notches in the other. */
export function Scoreboard({ label, standing }: ScoreboardProps): ReactElement | null {
  if (!standing) return null
  const { round, left, full } = standing
  const notches = Array.from({ length: full }, (_, index) => index + 1)
  return (
    <>
      <Badge>Round {round}</Badge>
      <Badge>
        {label}
        {/* biome-ignore lint/a11y/useSemanticElements: a native meter cannot be drawn as notches */}
        <span
          className={styles.meter}
          role="meter"
          aria-label={label}
          aria-valuemin={0}
          aria-valuemax={full}
          aria-valuenow={left}
          aria-valuetext={`${left} of ${full}`}
        >
          {notches.map((notch) => (
            <span key={notch} data-full={notch <= left || undefined} />
          ))}
        </span>
      </Badge>
    </>
  )
}
