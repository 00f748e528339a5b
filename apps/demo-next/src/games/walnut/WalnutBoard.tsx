import type { ReactElement } from 'react'
import { Board, ButtonRow } from '../../components/Board'
import { Button } from '../../components/Button'
import { isUnderWay, type Move, MoveStatus } from '../../components/MoveStatus'
import { PrivateField } from '../../components/PrivateField'
import { Scoreboard, type Standing } from '../../components/Scoreboard'
import { Nut } from './Nut'

export type WalnutBoardProps = {
  /** Undefined until the chain has answered. */
  shell: Standing | undefined
  /** Defined only for a player who has looked in this round. */
  kernel: bigint | undefined
  move: Move | undefined
  canPlay: boolean
  shake: (amount: bigint) => Promise<boolean>
  hit: () => void
  look: () => void
  reset: () => void
}

const doneText = {
  shake: 'Shaken. Others can see that you added a number, but not which.',
  hit: 'Whack! You may look once the shell cracks.',
  reveal: 'That answer was encrypted for you alone.',
  reset: 'A fresh walnut, and a new round.',
}

/** Walnut's picture and controls. It knows nothing of the chain. */
export function WalnutBoard(props: WalnutBoardProps): ReactElement {
  const { shell, kernel, move } = props
  const disabled = !props.canPlay || !shell || isUnderWay(move)
  const cracked = shell?.left === 0
  return (
    <Board
      corners={<Scoreboard label="Shell" standing={shell} />}
      art={
        <Nut
          damage={shell && 1 - shell.left / shell.full}
          kernel={kernel}
          shaken={move?.name === 'shake' && move.phase === 'confirmed'}
        />
      }
      caption={caption(props)}
    >
      <PrivateField
        label="Secret number to add"
        action="Shake"
        placeholder="For example 2"
        inputMode="numeric"
        disabled={disabled}
        readOnly={!props.canPlay}
        validate={checkAmount}
        onSubmit={(text) => props.shake(BigInt(text))}
      />
      <ButtonRow>
        <Button primary={!cracked} disabled={disabled} onClick={props.hit}>
          Hit
        </Button>
        <Button primary={cracked && kernel === undefined} disabled={disabled} onClick={props.look}>
          Look inside
        </Button>
        <Button primary={kernel !== undefined} disabled={disabled} onClick={props.reset}>
          New round
        </Button>
      </ButtonRow>
      <MoveStatus move={move} doneText={doneText} hint="Shake a number in, then crack the shell." />
    </Board>
  )
}

function caption({ shell, kernel }: WalnutBoardProps): string {
  if (!shell) return 'Looking for the walnut…'
  if (kernel !== undefined) return `The kernel is ${kernel}.`
  if (shell.left === 0) return 'Cracked! Whoever hit it may look inside.'
  return shell.left === 1 ? 'One more hit will do it.' : `It will take ${shell.left} hits to crack.`
}

function checkAmount(text: string): string | undefined {
  if (/^\d{1,18}$/.test(text.trim())) return undefined
  return 'Type a whole number of at most 18 digits, such as 2.'
}
