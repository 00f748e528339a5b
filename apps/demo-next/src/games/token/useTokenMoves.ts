import {
  useDirectoryKey,
  useShieldedWallet,
  useShieldedWrite,
  useSRC20Transfer,
} from '@shieldkit/react'
import { useState } from 'react'
import type { Address } from 'viem'
import { hush } from '../../../generated/contracts'
import { topUp } from '../../chain/faucet'
import type { Move } from '../../components/MoveStatus'
import { explain, writeToMove } from '../explain'
import { createAccountClient, ensureKey } from './accounts'
import type { Player } from './usePlayers'

export type TokenMoves = {
  move: Move | undefined
  register(): void
  /** These resolve to whether the move went through. If it did not, `move` says why. */
  mint(amount: bigint): Promise<boolean>
  send(to: Address, amount: bigint): Promise<boolean>
}

const revertMessages = {
  INSUFFICIENT_BALANCE: 'You don’t have that much. Mint some more first.',
  MINT_TOO_LARGE: 'Steady on: at most a trillion at a time.',
  ZERO_ADDRESS: 'The zero address can’t be paid.',
}

/** The page's writes. A party with no viewing key gets no copy of an event, so keys come first. */
export function useTokenMoves(address: Address, partner: Player | undefined): TokenMoves {
  const { publicClient } = useShieldedWallet()
  const directory = useDirectoryKey()
  const minting = useShieldedWrite({ address, abi: hush.abi, functionName: 'mint' })
  const sending = useSRC20Transfer({ address })
  const [latest, setLatest] = useState<Move | 'mint' | 'send'>()

  async function makeKeys(payee: Player | undefined): Promise<boolean> {
    const name = 'register'
    setLatest({ name, phase: 'signing' })
    try {
      if (directory.status === 'missing') await directory.registerAsync()
      if (payee && publicClient) {
        await topUp(publicClient, payee.address)
        await ensureKey(await createAccountClient(publicClient, payee.privateKey))
      }
      setLatest({ name, phase: 'done' })
      return true
    } catch (error) {
      setLatest({ name, phase: 'refused', reason: explain(error as Error, revertMessages) })
      return false
    }
  }

  async function play(name: 'mint' | 'send', write: () => Promise<unknown>): Promise<boolean> {
    if (!(await makeKeys(name === 'send' ? partner : undefined))) return false
    setLatest(name)
    return write().then(
      () => true,
      () => false,
    )
  }

  const writes = { mint: minting, send: sending }
  return {
    move: typeof latest === 'string' ? writeToMove(latest, writes[latest], revertMessages) : latest,
    register: () => void makeKeys(undefined),
    mint: (amount) => play('mint', () => minting.writeAsync({ args: [amount] })),
    send: (to, amount) => play('send', () => sending.transferAsync({ to, amount })),
  }
}
