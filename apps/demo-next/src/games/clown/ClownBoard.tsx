import type { ReactElement, ReactNode } from 'react'
import { Board, ButtonRow } from '../../components/Board'
import { Button } from '../../components/Button'
import { isUnderWay, type Move, MoveStatus } from '../../components/MoveStatus'
import { PrivateField } from '../../components/PrivateField'
import { Scoreboard, type Standing } from '../../components/Scoreboard'
import { Clown } from './Clown'
import styles from './ClownBoard.module.css'

export type ClownBoardProps = {
  /** Undefined until the chain has answered. */
  stamina: Standing | undefined
  /** Defined only for a player who has robbed him in this round. */
  secret: string | undefined
  move: Move | undefined
  canPlay: boolean
  addSecret: (secret: string) => Promise<boolean>
  hit: () => void
  rob: () => void
  reset: () => void
}

const maxSecretLength = 120

const doneText = {
  addSecret: 'Into his pocket. Others can see how long your secret is, but not what it says.',
  hit: 'Pow! You may rob him once he is down.',
  reveal: 'That secret was encrypted for you alone.',
  reset: 'He is back on his feet, and has picked a secret at random for this round.',
}

/** ClownBeatdown's picture and controls. It knows nothing of the chain. */
export function ClownBoard(props: ClownBoardProps): ReactElement {
  const { stamina, secret, move } = props
  const disabled = !props.canPlay || !stamina || isUnderWay(move)
  const down = stamina?.left === 0
  return (
    <Board
      corners={<Scoreboard label="Stamina" standing={stamina} />}
      art={<Clown damage={stamina && 1 - stamina.left / stamina.full} />}
      caption={caption(props)}
    >
      <ButtonRow>
        <Button primary={!down} disabled={disabled} onClick={props.hit}>
          Hit
        </Button>
        <Button primary={down && secret === undefined} disabled={disabled} onClick={props.rob}>
          Rob him
        </Button>
        <Button primary={secret !== undefined} disabled={disabled} onClick={props.reset}>
          New round
        </Button>
      </ButtonRow>
      <PrivateField
        label="A secret of your own, for his pocket"
        action="Slip it in"
        placeholder="I fear clowns"
        disabled={disabled}
        readOnly={!props.canPlay}
        validate={checkSecret}
        onSubmit={props.addSecret}
      />
      <MoveStatus move={move} doneText={doneText} hint="Knock him out, then pick his pocket." />
    </Board>
  )
}

function caption({ stamina, secret }: ClownBoardProps): ReactNode {
  if (!stamina) return 'Waiting for the clown…'
  if (secret !== undefined) return <q className={styles.note}>{secret}</q>
  if (stamina.left === 0) return 'Knocked out! Whoever hit him may rob him.'
  return stamina.left === 1 ? 'One more hit will do it.' : `He can take ${stamina.left} more hits.`
}

function checkSecret(text: string): string | undefined {
  if (text.trim() === '') return 'Type a secret first.'
  if ([...text].length > maxSecretLength) return `Keep it to ${maxSecretLength} characters.`
  return undefined
}
