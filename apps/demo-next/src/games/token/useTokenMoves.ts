import {
  type UseSRC20TransferReturnType,
  useDirectoryKey,
  useShieldedClient,
  useShieldedWrite,
} from '@shieldkit/react'
import { useState } from 'react'
import { type Address, zeroAddress } from 'viem'
import { hush } from '../../../generated/contracts'
import { topUp } from '../../chain/faucet'
import { usePlayer } from '../../chain/usePlayer'
import { type Move, refusedMove } from '../../components/MoveStatus'
import { createAccountClient, ensureKey } from './accounts'
import type { Player } from './usePlayers'

export type TokenMoves = {
  move: Move | undefined
  register(): void
  /** These resolve to whether the move went through. If it did not, `move` says why. */
  mint(amount: bigint): Promise<boolean>
  send(to: Address, amount: bigint): Promise<boolean>
}

type UseTokenMovesParameters = {
  address: Address
  partner: Player | undefined
  sending: UseSRC20TransferReturnType
  /** The player's own, if it is known. */
  balance: bigint | undefined
}

/** As in `contracts/Hush.sol`. */
const maxMint = 10n ** 14n

const revertMessages = {
  INSUFFICIENT_BALANCE: 'You don’t have that much. Mint some more first.',
  MINT_TOO_LARGE: 'You can mint at most a trillion at a time.',
  ZERO_ADDRESS: 'The zero address can’t be paid.',
}

/** The page's writes. A party with no viewing key gets no copy of an event, so keys come first. */
export function useTokenMoves(parameters: UseTokenMovesParameters): TokenMoves {
  const { address, partner, sending, balance } = parameters
  const { prompts } = usePlayer(address)
  const client = useShieldedClient({ contract: address })
  const directory = useDirectoryKey()
  const minting = useShieldedWrite({ address, abi: hush.abi, functionName: 'mint' })
  const [latest, setLatest] = useState<Move | 'mint' | 'send'>()

  async function makeKeys(payee: Player | undefined): Promise<boolean> {
    const name = 'register'
    setLatest({ name, phase: 'signing', error: null })
    try {
      if (directory.status === 'missing') await directory.registerAsync()
      if (payee && client) {
        await topUp(client.publicClient, payee.address)
        await ensureKey(await createAccountClient(client, payee.privateKey))
      }
      setLatest({ name, phase: 'confirmed', error: null })
      return true
    } catch (error) {
      setLatest({ name, phase: 'failed', error: error as Error })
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

  /** A move that is sure to fail costs no prompt and no gas. */
  async function refuse(name: string, revert: keyof typeof revertMessages): Promise<boolean> {
    setLatest(refusedMove(name, revertMessages[revert]))
    return false
  }

  function getMove(): Move | undefined {
    const writes = { mint: minting, send: sending }
    if (typeof latest === 'string')
      return { ...writes[latest], name: latest, revertMessages, prompts }
    return latest && { ...latest, prompts: prompts && directory.phase === 'signing' }
  }

  return {
    move: getMove(),
    register: () => void makeKeys(undefined),
    mint(amount) {
      if (amount > maxMint) return refuse('mint', 'MINT_TOO_LARGE')
      return play('mint', () => minting.writeAsync({ args: [amount] }))
    },
    send(to, amount) {
      if (to === zeroAddress) return refuse('send', 'ZERO_ADDRESS')
      if (balance !== undefined && amount > balance) return refuse('send', 'INSUFFICIENT_BALANCE')
      return play('send', () => sending.transferAsync({ to, amount }))
    },
  }
}
