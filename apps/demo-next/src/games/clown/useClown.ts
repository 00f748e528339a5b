import { useShieldedRead, useShieldedWrite, useTransparentRead } from '@shieldkit/react'
import { type Address, hexToString } from 'viem'
import { clown } from '../../../generated/contracts'
import { toStanding } from '../../components/Scoreboard'
import { useMoves } from '../useMoves'
import type { ClownBoardProps } from './ClownBoard'

const revertMessages = {
  CLOWN_STILL_STANDING: 'He is still on his feet. Knock him out first.',
  CLOWN_ALREADY_DOWN: 'He is down already. Have a heart, and start a new round.',
  NOT_A_CONTRIBUTOR: 'Hands off: only players who hit him in this round may rob him.',
  NO_SECRETS: 'His pocket is empty. Slip a secret in first.',
}

/** ClownBeatdown's whole data layer. */
export function useClown(address: Address): ClownBoardProps {
  const contract = { address, abi: clown.abi }
  const watched = { ...contract, watch: true }
  const round = useTransparentRead({ ...watched, functionName: 'round' }).data
  const left = useTransparentRead({ ...watched, functionName: 'getClownStamina' }).data
  const full = useTransparentRead({ ...contract, functionName: 'fullStamina' }).data
  const read = useShieldedRead({ ...contract, functionName: 'rob', query: { enabled: false } })
  const write = useShieldedWrite(contract)
  const { canPlay, move, prize, play, reveal } = useMoves({ write, read, round, revertMessages })
  return {
    stamina: toStanding(round, left, full),
    secret: prize && hexToString(prize),
    move,
    canPlay,
    addSecret: (secret) => play({ functionName: 'addSecret', args: [secret] }),
    hit: () => play({ functionName: 'hit' }),
    rob: reveal,
    reset: () => play({ functionName: 'reset' }),
  }
}
