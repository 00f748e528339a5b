import type { ReactElement } from 'react'
import styles from './Clown.module.css'

/** A roly-poly clown who staggers at each hit. `damage` runs from 0 to 1, knocked out. */
export function Clown({ damage = 0 }: { damage?: number | undefined }): ReactElement {
  const down = damage >= 1
  const pose = down ? styles.down : damage > 0 ? styles.staggering : styles.standing
  return (
    <svg viewBox="0 0 320 236" role="img" aria-label={describe(damage)} className={styles.scene}>
      <ellipse className={styles.shadow} cx="160" cy="222" rx={down ? 116 : 58} ry="9" />
      {/* A new key restarts the animation, whoever made the hit. */}
      <g key={damage} className={pose}>
        <g className={styles.sway} style={{ rotate: down ? '0deg' : `${damage * -13}deg` }}>
          <Body />
          <Head />
          <Face damage={damage} />
        </g>
      </g>
      {down && (
        <path
          className={styles.stars}
          d="M70 96l4 9 10 1-7 7 2 10-9-5-9 5 2-10-7-7 10-1ZM112 84l3 7 8 1-6 5 2 8-7-4-7 4 2-8-6-5 8-1ZM146 106l3 6 6 1-5 4 2 7-6-4-6 4 2-7-5-4 6-1Z"
        />
      )}
      {damage > 0 && <Glove key={`glove ${damage}`} />}
    </svg>
  )
}

function describe(damage: number): string {
  if (damage >= 1) return 'A clown, knocked out and seeing stars'
  return damage > 0 ? 'A clown, staggering' : 'A grinning clown'
}

function Body(): ReactElement {
  return (
    <>
      <circle cx="104" cy="170" r="11" fill="#fff" />
      <circle cx="216" cy="170" r="11" fill="#fff" />
      <path
        d="M134 130c-16 14-24 30-24 46c0 28 22 44 50 44s50-16 50-44c0-16-8-32-24-46Z"
        fill="#45b8b0"
      />
      <path d="M160 130v90c28 0 50-16 50-44c0-16-8-32-24-46Z" fill="#8d6be8" />
      <circle cx="160" cy="172" r="6" fill="#ffd75e" strokeWidth="3" />
      <circle cx="160" cy="195" r="6" fill="#ffd75e" strokeWidth="3" />
      <path d="M177 180l3-13 14 3-2 11" fill="#fff" strokeWidth="2.5" />
      <path d="M174 178h22v10a11 11 0 0 1-22 0Z" fill="#ff8fab" strokeWidth="3" />
      <path
        d="M126 128c-14 6-8 22 5 18c0 12 16 14 20 5c4 9 14 9 18 0c4 9 20 7 20-5c13 4 19-12 5-18Z"
        fill="#ffd75e"
        strokeWidth="3"
      />
    </>
  )
}

function Head(): ReactElement {
  return (
    <>
      <g fill="#f2683c">
        <path d="M128 60c-12-12-30-2-25 12c-14 6-11 26 3 27c0 13 16 16 22 8Z" />
        <path d="M192 60c12-12 30-2 25 12c14 6 11 26-3 27c0 13-16 16-22 8Z" />
      </g>
      <ellipse cx="160" cy="92" rx="43" ry="44" fill="#fff7ee" />
      <path d="M140 54l25-40 17 42q-21 7-42-2Z" fill="#8d6be8" />
      <circle cx="165" cy="13" r="7" fill="#ffd75e" strokeWidth="3" />
      <g fill="#ffb7c5" stroke="none">
        <circle cx="130" cy="101" r="7" />
        <circle cx="190" cy="101" r="7" />
      </g>
    </>
  )
}

function Face({ damage }: { damage: number }): ReactElement {
  return (
    <g strokeWidth="3">
      {damage > 0.5 && <circle cx="177" cy="81" r="12" fill="#b9a3e8" stroke="none" />}
      {damage >= 1 ? (
        <path d="M137 75l12 12m0-12l-12 12M171 75l12 12m0-12l-12 12" strokeWidth="4" />
      ) : (
        <g className={styles.eyes}>
          <ellipse cx="143" cy="81" rx="3" ry="5" />
          {damage > 0 ? (
            <path d="M183 76l-12 5 12 5" fill="none" />
          ) : (
            <ellipse cx="177" cy="81" rx="3" ry="5" />
          )}
        </g>
      )}
      <Mouth damage={damage} />
      <circle cx="160" cy="96" r="10" fill="#ec3d4f" />
      <circle cx="157" cy="93" r="2.5" fill="#fff" stroke="none" />
    </g>
  )
}

function Mouth({ damage }: { damage: number }): ReactElement {
  if (damage === 0) return <path d="M138 108q22 8 44 0q-4 21-22 21t-22-21Z" fill="#c72c48" />
  if (damage <= 0.5) return <ellipse cx="160" cy="119" rx="9" ry="8" fill="#c72c48" />
  return (
    <>
      {damage >= 1 && <path d="M160 118v8a6 6 0 0 0 12 0v-9" fill="#ff8fab" />}
      <path d="M142 119q5-7 9-1t9 0t9-1t9 1" fill="none" strokeWidth="4" />
    </>
  )
}

function Glove(): ReactElement {
  return (
    <g className={styles.glove}>
      <rect x="244" y="78" width="22" height="34" rx="5" fill="#fff" />
      <path d="M246 76c-24-14-52-6-52 18c0 14 8 20 18 21c2 12 30 12 34-1Z" fill="#ec3d4f" />
    </g>
  )
}
