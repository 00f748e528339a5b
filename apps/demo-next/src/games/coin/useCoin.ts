import {
  useShieldedEvents,
  useShieldedRead,
  useShieldedWrite,
  useTransparentRead,
  useViewingKey,
} from '@shieldkit/react'
import { type Address, bytesToHex } from 'viem'
import { coin } from '../../../generated/contracts'
import { usePlayer } from '../../chain/usePlayer'
import type { Side } from './Coin'
import type { CoinBoardProps } from './CoinBoard'

const revertMessages = {
  HOUSE_IS_BROKE: 'The contract has run out of ether to pay for flips. Send it some.',
}

const toSide = (number: number): Side => (number === 1 ? 'heads' : 'tails')

/** The coin flip's whole data layer. Only `useViewingKey` is there for TEN's sake. */
export function useCoin(address: Address): CoinBoardProps {
  // #region hooks
  const contract = { address, abi: coin.abi }
  // On TEN, one signature makes a key for all private reads
  const viewingKey = useViewingKey()
  const score = useShieldedRead({ ...contract, functionName: 'myScore', watch: true }).data
  // Only this player's events
  const landings = useShieldedEvents({ ...contract, eventName: 'Landed' }).data
  const write = useShieldedWrite({ ...contract, functionName: 'flip' })
  // #endregion
  const total = useTransparentRead({ ...contract, functionName: 'totalFlips', watch: true }).data
  const { canPlay, prompts, isPlayAccount } = usePlayer(address)
  return {
    viewingKey: isPlayAccount ? undefined : viewingKey,
    total,
    score: score && { flips: score[0], wins: score[1] },
    results: landings?.map(({ args }) => ({ call: toSide(args.call), side: toSide(args.side) })),
    move: { ...write, name: 'flip', revertMessages, prompts },
    canPlay,
    flip(call) {
      const salt = bytesToHex(crypto.getRandomValues(new Uint8Array(32)))
      write.write({ args: [call === 'heads' ? 1 : 2, salt] })
    },
  }
}
