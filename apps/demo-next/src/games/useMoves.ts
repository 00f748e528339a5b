import { useState } from 'react'
import type { Address } from 'viem'
import { usePlayer } from '../chain/usePlayer'
import { type Move, type RevertMessages, refusedMove } from '../components/MoveStatus'

type Write<variables> = Omit<Move, 'name'> & { writeAsync(variables: variables): Promise<unknown> }
type Read<data> = {
  data: data | undefined
  error: Error | null
  isFetching: boolean
  expiresAt: number | undefined
  refetch(): unknown
}

type UseMovesParameters<variables, data> = {
  address: Address
  write: Write<variables>
  /** The signed read that wins the round's prize. It runs only when the player asks. */
  read: Read<data>
  round: bigint | undefined
  revertMessages: RevertMessages
  /**
   * The moves that public state rules out, by function name or `reveal`, each with the reason. They
   * are refused here, so that they cost no prompt and no gas.
   */
  impossible: Record<string, string>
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
  const { address, write, read, round, revertMessages, impossible } = parameters
  const { canPlay, prompts } = usePlayer(address)
  const [{ name, wasSent }, setLatest] = useState({ name: '', wasSent: true })
  const [revealedRound, setRevealedRound] = useState<bigint>()
  const isCurrent = revealedRound === round

  function begin(name: string): boolean {
    const isPossible = !impossible[name]
    setLatest({ name, wasSent: isPossible })
    return isPossible
  }

  function getMove(): Move | undefined {
    const reason = impossible[name]
    if (!wasSent) return reason ? refusedMove(name, reason) : undefined
    if (name !== 'reveal') return { ...write, name, revertMessages, prompts }
    return isCurrent ? fromRead(read, revertMessages) : undefined
  }

  return {
    canPlay,
    move: getMove(),
    prize: isCurrent && !read.error && !read.isFetching ? read.data : undefined,
    async play(variables) {
      if (!begin(variables.functionName)) return false
      return write.writeAsync(variables).then(
        () => true,
        () => false,
      )
    },
    reveal() {
      if (!begin('reveal')) return
      setRevealedRound(round)
      read.refetch()
    },
  }
}

function fromRead(read: Read<unknown>, revertMessages: RevertMessages): Move | undefined {
  const { expiresAt, error } = read
  const move = { name: 'reveal', expiresAt, error, revertMessages }
  if (read.isFetching) return { ...move, phase: 'sending' }
  if (error) return { ...move, phase: 'failed' }
  return read.data === undefined ? undefined : { ...move, phase: 'confirmed' }
}
