import { useShieldedStatus } from '@shieldkit/react'
import type { Address } from 'viem'
import { useConnectorClient } from 'wagmi'
import { useIsFunding } from './useFaucet'

export type PlayerState = {
  /** Whether the player is connected, and not waiting for the faucet. */
  canPlay: boolean
  /** Whether a move opens a prompt in a wallet. */
  prompts: boolean
  isPlayAccount: boolean
}

/** The state of whoever makes the moves on a contract. */
export function usePlayer(contract: Address): PlayerState {
  const { status, address } = useShieldedStatus({ contract })
  const isPlayAccount = useShieldedStatus().address !== address
  const isFunding = useIsFunding()
  const account = useConnectorClient().data?.account
  return {
    canPlay: status === 'ready' && !isFunding,
    prompts: !isPlayAccount && account?.type !== 'local',
    isPlayAccount,
  }
}
