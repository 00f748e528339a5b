import type { ReactElement, ReactNode } from 'react'
import styles from './PlayerPicker.module.css'

type Player = { name: string; active: boolean; choose: (() => void) | undefined }

type PlayerPickerProps = {
  players: readonly Player[]
  /** The visitor's own wallet, or the way to connect one. */
  wallet: Player
  /** Why the last choice did not work. */
  problem?: string | undefined
  children?: ReactNode
}

/** Who is playing: one of the funded players, or the visitor's own wallet. */
export function PlayerPicker(props: PlayerPickerProps): ReactElement {
  const { players, wallet, problem, children } = props
  return (
    <fieldset className={styles.picker} aria-label="Player">
      {players.map((player) => (
        <PlayerButton key={player.name} {...player} icon={<Face />} />
      ))}
      <PlayerButton {...wallet} icon={<Wallet />} />
      {problem && <p role="alert">{problem}</p>}
      {children}
    </fieldset>
  )
}

function PlayerButton({ name, active, choose, icon }: Player & { icon: ReactElement }) {
  return (
    <button type="button" aria-pressed={active} aria-disabled={!choose} onClick={choose}>
      <svg viewBox="0 0 24 24" aria-hidden="true">
        {icon}
      </svg>
      {name}
    </button>
  )
}

function Face(): ReactElement {
  return (
    <>
      <circle cx="12" cy="12" r="10.5" />
      <path d="M8.5 9v1.5M15.5 9v1.5M8 14.5q4 4 8 0" />
    </>
  )
}

function Wallet(): ReactElement {
  return (
    <>
      <rect x="2" y="4.5" width="20" height="15" rx="4" />
      <path d="M22 9.5h-5a2.5 2.5 0 0 0 0 5h5" />
    </>
  )
}
