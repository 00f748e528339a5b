import { useShieldedRead, useShieldedWrite, useTransparentRead } from '@shieldkit/react'
import type { Address } from 'viem'
import { walnut } from '../../../generated/contracts'
import { toStanding } from '../../components/Scoreboard'
import { useMoves } from '../useMoves'
import type { WalnutBoardProps } from './WalnutBoard'

const revertMessages = {
  SHELL_INTACT: 'The shell is still in one piece. Crack it first.',
  SHELL_ALREADY_CRACKED: 'This walnut is already cracked. Start a new round.',
  NOT_A_CONTRIBUTOR: 'No peeking: only players who hit the shell in this round may look.',
}

/** Walnut's whole data layer. */
export function useWalnut(address: Address): WalnutBoardProps {
  // #region hooks
  const contract = { address, abi: walnut.abi }
  // Public, and kept up to date
  const left = useTransparentRead({ ...contract, functionName: 'getShellStrength', watch: true })
  // Signed and encrypted, when the player asks
  const read = useShieldedRead({ ...contract, functionName: 'look', query: { enabled: false } })
  // Encrypts each move
  const write = useShieldedWrite(contract)
  // #endregion
  const round = useTransparentRead({ ...contract, functionName: 'round', watch: true }).data
  const full = useTransparentRead({ ...contract, functionName: 'fullStrength' }).data
  const { SHELL_ALREADY_CRACKED: over, SHELL_INTACT: notYet } = revertMessages
  const { canPlay, move, prize, play, reveal } = useMoves({
    address,
    write,
    read,
    round,
    revertMessages,
    impossible: left.data === 0n ? { shake: over, hit: over } : { reveal: notYet, reset: notYet },
  })
  return {
    shell: toStanding(round, left.data, full),
    kernel: prize,
    move,
    canPlay,
    shake: (amount) => play({ functionName: 'shake', args: [amount] }),
    hit: () => play({ functionName: 'hit' }),
    look: reveal,
    reset: () => play({ functionName: 'reset' }),
  }
}
