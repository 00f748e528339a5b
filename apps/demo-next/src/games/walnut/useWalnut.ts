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
  const contract = { address, abi: walnut.abi }
  const watched = { ...contract, watch: true }
  const round = useTransparentRead({ ...watched, functionName: 'round' }).data
  const left = useTransparentRead({ ...watched, functionName: 'getShellStrength' }).data
  const full = useTransparentRead({ ...contract, functionName: 'fullStrength' }).data
  const read = useShieldedRead({ ...contract, functionName: 'look', query: { enabled: false } })
  const write = useShieldedWrite(contract)
  const { canPlay, move, prize, play, reveal } = useMoves({ write, read, round, revertMessages })
  return {
    shell: toStanding(round, left, full),
    kernel: prize,
    move,
    canPlay,
    shake: (amount) => play({ functionName: 'shake', args: [amount] }),
    hit: () => play({ functionName: 'hit' }),
    look: reveal,
    reset: () => play({ functionName: 'reset' }),
  }
}
