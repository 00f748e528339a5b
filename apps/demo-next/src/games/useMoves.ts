import { useState } from 'react'
import { useCanPlay } from '../chain/useFaucet'
import type { Move } from '../components/MoveStatus'
import { explain, type RevertMessages, type WriteState, writeToMove } from './explain'

type Write<variables> = WriteState & { writeAsync(variables: variables): Promise<unknown> }
type Read<data> = {
  data: data | undefined
  error: Error | null
  isFetching: boolean
  refetch(): unknown
}

type UseMovesParameters<variables, data> = {
  write: Write<variables>
  /** The signed read that wins the round's prize. It runs only when the player asks. */
  read: Read<data>
  round: bigint | undefined
  revertMessages: RevertMessages
}

type UseMovesReturnType<variables, data> = {
  canPlay: boolean
  move: Move | undefined
  /** What `reveal` found, until the round or the player changes. */
  prize: data | undefined
  /** Resolves to whether the write went through. If it did not, `move` says why. */
  play(variables: variables): Promise<boolean>
  reveal(): void
}

/** Joins a game's writes and its one private read into "the latest move". */
export function useMoves<variables extends { functionName: string }, data>(
  parameters: UseMovesParameters<variables, data>,
): UseMovesReturnType<variables, data> {
  const { write, read, round, revertMessages } = parameters
  const canPlay = useCanPlay()
  const [name, setName] = useState('')
  const [revealedRound, setRevealedRound] = useState<bigint>()
  const isCurrent = revealedRound === round
  const readMove = isCurrent ? fromRead(read, revertMessages) : undefined
  return {
    canPlay,
    move: name === 'reveal' ? readMove : writeToMove(name, write, revertMessages),
    prize: isCurrent && !read.error && !read.isFetching ? read.data : undefined,
    async play(variables) {
      setName(variables.functionName)
      return write.writeAsync(variables).then(
        () => true,
        () => false,
      )
    },
    reveal() {
      setName('reveal')
      setRevealedRound(round)
      read.refetch()
    },
  }
}

function fromRead(read: Read<unknown>, revertMessages: RevertMessages): Move | undefined {
  const name = 'reveal'
  if (read.isFetching) return { name, phase: 'reading' }
  if (read.error) return { name, phase: 'refused', reason: explain(read.error, revertMessages) }
  return read.data === undefined ? undefined : { name, phase: 'done' }
}
