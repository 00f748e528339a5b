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
  // #region hooks
  const contract = { address, abi: clown.abi }
  // Public, and kept up to date
  const left = useTransparentRead({ ...contract, functionName: 'getClownStamina', watch: true })
  // Signed and encrypted, when the player asks
  const read = useShieldedRead({ ...contract, functionName: 'rob', query: { enabled: false } })
  // Encrypts each move
  const write = useShieldedWrite(contract)
  // #endregion
  const round = useTransparentRead({ ...contract, functionName: 'round', watch: true }).data
  const full = useTransparentRead({ ...contract, functionName: 'fullStamina' }).data
  const { CLOWN_ALREADY_DOWN: over, CLOWN_STILL_STANDING: notYet } = revertMessages
  const { canPlay, move, prize, play, reveal } = useMoves({
    address,
    write,
    read,
    round,
    revertMessages,
    impossible: left.data === 0n ? { hit: over } : { reveal: notYet, reset: notYet },
  })
  return {
    stamina: toStanding(round, left.data, full),
    secret: prize && hexToString(prize),
    move,
    canPlay,
    addSecret: (secret) => play({ functionName: 'addSecret', args: [secret] }),
    hit: () => play({ functionName: 'hit' }),
    rob: reveal,
    reset: () => play({ functionName: 'reset' }),
  }
}
