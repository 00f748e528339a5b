import {
  useShieldedEvents,
  useShieldedRead,
  useShieldedWrite,
  useTransparentRead,
  useViewingKey,
} from '@shieldkit/react'
import { type Address, bytesToHex } from 'viem'
import { coin } from '../../../generated/contracts'
import { useCanPlay } from '../../chain/useFaucet'
import { writeToMove } from '../explain'
import type { Side } from './Coin'
import type { CoinBoardProps } from './CoinBoard'

const revertMessages = {
  HOUSE_IS_BROKE: 'The house cannot pay for a flip. Send the contract some ether.',
}

const toSide = (number: number): Side => (number === 1 ? 'heads' : 'tails')

/** The coin flip's whole data layer. Only `useViewingKey` is there for TEN's sake. */
export function useCoin(address: Address): CoinBoardProps {
  const contract = { address, abi: coin.abi }
  const viewingKey = useViewingKey()
  const total = useTransparentRead({ ...contract, functionName: 'totalFlips', watch: true }).data
  const score = useShieldedRead({ ...contract, functionName: 'myScore', watch: true }).data
  const landings = useShieldedEvents({ ...contract, eventName: 'Landed' }).data
  const write = useShieldedWrite({ ...contract, functionName: 'flip' })
  return {
    viewingKey,
    total,
    score: score && { flips: score[0], wins: score[1] },
    results: landings?.map(({ args }) => ({ call: toSide(args.call), side: toSide(args.side) })),
    move: writeToMove('flip', write, revertMessages),
    canPlay: useCanPlay(),
    flip(call) {
      const salt = bytesToHex(crypto.getRandomValues(new Uint8Array(32)))
      write.write({ args: [call === 'heads' ? 1 : 2, salt] })
    },
  }
}
