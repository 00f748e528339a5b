import type { UseViewingKeyReturnType } from '@shieldkit/react'
import type { ReactElement } from 'react'
import { Badge, Board, ButtonRow } from '../../components/Board'
import { Button } from '../../components/Button'
import { isUnderWay, type Move, MoveStatus } from '../../components/MoveStatus'
import { Coin, type Side } from './Coin'
import styles from './CoinBoard.module.css'
import { KeyPanel, type WalletRoute } from './KeyPanel'

type Result = { call: Side; side: Side }

export type CoinBoardProps = {
  /** The wallet's. It is undefined for a play account, which always has a key of its own. */
  viewingKey: UseViewingKeyReturnType | undefined
  /** Everyone's flips. Undefined until the chain has answered. */
  total: bigint | undefined
  /** These two are the player's own, and undefined without a viewing key. */
  score: { flips: bigint; wins: bigint } | undefined
  results: readonly Result[] | undefined
  move: Move | undefined
  canPlay: boolean
  flip: (call: Side) => void
  route?: WalletRoute | undefined
}

const doneText = {
  flip: 'Landed. Others can tell that you flipped, but not your call or the result.',
}
const resultsShown = 12

/** The coin's picture and controls. It knows nothing of the chain. */
export function CoinBoard(props: CoinBoardProps): ReactElement {
  const { viewingKey, total, score, results, move, route = 'page' } = props
  const hasKey = !viewingKey || viewingKey.status === 'active'
  const disabled = !props.canPlay || !hasKey || route === 'none' || isUnderWay(move)
  return (
    <Board
      corners={
        <>
          {total !== undefined && <Badge>{count(total)} in all</Badge>}
          {score && (
            <Badge>
              You won {score.wins} of {score.flips}
            </Badge>
          )}
        </>
      }
      art={
        <Coin side={results?.at(-1)?.side} inTheAir={isUnderWay(move)} landings={results?.length} />
      }
      caption={caption(props)}
    >
      <ButtonRow>
        <Button primary={hasKey} disabled={disabled} onClick={() => props.flip('heads')}>
          Heads
        </Button>
        <Button primary={hasKey} disabled={disabled} onClick={() => props.flip('tails')}>
          Tails
        </Button>
      </ButtonRow>
      <MoveStatus
        move={move}
        doneText={doneText}
        hint="Pick a side. Only you will see the result."
      />
      {results && results.length > 0 && <Results results={results} />}
      {viewingKey && <KeyPanel {...viewingKey} route={route} />}
    </Board>
  )
}

const count = (flips: bigint) => (flips === 1n ? '1 flip' : `${flips} flips`)

function caption({ viewingKey, results, move }: CoinBoardProps): string {
  if (isUnderWay(move)) return 'Up it goes…'
  const status = viewingKey?.status ?? 'active'
  if (status === 'no-wallet') return 'Only the player who flips sees the result.'
  if (status !== 'active') return 'Your results are locked. Sign for a viewing key to play.'
  if (!results) return 'Looking for your results…'
  const latest = results.at(-1)
  if (!latest) return 'Heads or tails?'
  const { call, side } = latest
  return `You called ${call}, ${call === side ? `and it is ${side}. You won!` : `but it is ${side}. You lost.`}`
}

function Results({ results }: { results: readonly Result[] }): ReactElement {
  const numbered = results.map((result, index) => ({ ...result, number: index + 1 }))
  return (
    <ol className={styles.results} aria-label="Your latest results, newest first">
      {numbered
        .slice(-resultsShown)
        .reverse()
        .map(({ call, side, number }) => (
          <li key={number} data-won={call === side || undefined}>
            {call === side ? 'Won' : 'Lost'} on {call}
          </li>
        ))}
    </ol>
  )
}
