import type { ReactElement } from 'react'
import styles from './Nut.module.css'

type NutProps = {
  /** From 0, untouched, to 1, cracked open. */
  damage?: number | undefined
  /** The number inside, for a player who has looked. */
  kernel?: bigint | undefined
  shaken?: boolean | undefined
}

const shell = 'M160 46C150 56 128 55 110 72C88 92 82 118 85 142C89 180 122 204 160 206'
const seam = 'L153 184L166 164L154 140L167 116L154 94L165 72Z'
const rightShell = 'M160 46C170 56 192 55 210 72C232 92 238 118 235 142C231 180 198 204 160 206'

/** A walnut that worries, cracks and falls open. */
export function Nut({ damage = 0, kernel, shaken }: NutProps): ReactElement {
  const open = damage >= 1
  return (
    <svg viewBox="0 0 320 236" role="img" aria-label={describe(damage)} className={styles.scene}>
      <ellipse className={styles.shadow} cx="160" cy="212" rx={open ? 132 : 74} ry="10" />
      <g className={shaken ? styles.shaken : undefined}>
        {/* A new key restarts the animation, whoever made the hit. */}
        <g key={damage} className={open ? styles.open : damage > 0 ? styles.struck : undefined}>
          {open && <Kernel value={kernel} />}
          <g className={styles.left}>
            <path d={shell + seam} fill="#c98b4b" />
            <path
              className={styles.wrinkle}
              d="M136 72q-14 6-12 18t-16 18M99 128q8 8 3 18M112 166q12 0 14 10t14 12M144 88q-5 6-2 13"
            />
            {damage > 0 && <path className={styles.crack} d="M154 94l-14-12-8 6-13-13" />}
            {damage > 0.5 && <path className={styles.crack} d="M153 184l-17-8-6 7-17-5" />}
            <Eye x={134} damage={damage} />
          </g>
          <g className={styles.right}>
            <path d={rightShell + seam} fill="#b9793d" />
            <path
              className={styles.wrinkle}
              d="M184 72q14 6 12 18t16 18M221 128q-8 8-3 18M208 166q-12 0-14 10t-14 12M177 88q5 6 2 13"
            />
            {damage > 0.5 && <path className={styles.crack} d="M165 72l16 12 9-5 12 16 13-2" />}
            <Eye x={186} damage={damage} />
          </g>
          {!open && <Mouth damage={damage} />}
        </g>
      </g>
      {damage > 0 && <Mallet key={damage} />}
    </svg>
  )
}

function describe(damage: number): string {
  if (damage >= 1) return 'A walnut, split open'
  return damage > 0 ? 'A worried walnut with cracks in its shell' : 'A smiling walnut'
}

function Eye({ x, damage }: { x: number; damage: number }): ReactElement {
  if (damage >= 1) return <path d={`M${x - 15} 128q9 8 18 0`} fill="none" />
  const inward = x < 160 ? 1 : -1
  return (
    <>
      <ellipse cx={x - inward * 14} cy="148" rx="9" ry="5.5" fill="#ee7f62" stroke="none" />
      <g className={styles.eye}>
        <ellipse cx={x} cy="128" rx="10" ry="12" fill="#fff" strokeWidth="3" />
        <circle cx={x + inward} cy={damage > 0 ? 125 : 129} r="5" className={styles.ink} />
      </g>
      {damage > 0 && <path d={`M${x - inward * 10} 111l${inward * 17} -6`} strokeWidth="3" />}
    </>
  )
}

function Mouth({ damage }: { damage: number }): ReactElement {
  if (damage === 0) return <path d="M146 150h28a14 14 0 0 1-28 0Z" fill="#7c2d35" strokeWidth="3" />
  return <ellipse cx="160" cy="158" rx={7 + damage * 6} ry={5 + damage * 8} fill="#7c2d35" />
}

function Kernel({ value }: { value: bigint | undefined }): ReactElement {
  const digits = value?.toString() ?? '?'
  const text = digits.length > 7 ? `${digits.slice(0, 6)}…` : digits
  return (
    <g className={styles.kernel}>
      <path
        d="M160 82c10-14 36-12 39 7c18 3 23 24 12 35c12 13 5 35-11 38c-3 20-29 23-40 10c-11 13-37 10-40-10c-16-3-23-25-11-38c-11-11-6-32 12-35c3-19 29-21 39-7Z"
        fill={value === undefined ? '#f3dcae' : '#ffd75e'}
      />
      <text
        x="160"
        y="128"
        fontSize={Math.min(56, 125 / text.length)}
        className={styles.ink}
        dominantBaseline="central"
        textAnchor="middle"
      >
        {text}
      </text>
      {value !== undefined && (
        <path
          className={styles.sparkles}
          d="M160 30l4 11 11 4-11 4-4 11-4-11-11-4 11-4ZM112 46l3 8 8 3-8 3-3 8-3-8-8-3 8-3ZM210 46l3 8 8 3-8 3-3 8-3-8-8-3 8-3Z"
        />
      )}
    </g>
  )
}

function Mallet(): ReactElement {
  return (
    <g className={styles.mallet}>
      <rect x="176" y="16" width="104" height="13" rx="6" fill="#e8c48c" />
      <rect x="140" y="-4" width="42" height="52" rx="9" fill="#e8604c" />
    </g>
  )
}
