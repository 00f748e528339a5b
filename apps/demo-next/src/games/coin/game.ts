import { getSystemContracts } from '@shieldkit/viem-shielded/ten'
import { parseEther } from 'viem'
import type { Game } from '../game'

export const coin: Game<'coin'> = {
  slug: 'coin',
  title: 'Coin Flip',
  tagline: 'Call heads or tails on the TEN network. Only you see the result.',
  accent: '#8ec9ff',
  network: 'ten',
  steps: [
    'With your own wallet, first sign for a viewing key. Alice and Bob have theirs.',
    'Call heads or tails. The network flips the coin at the end of the block.',
    'Switch player: each sees only their own results.',
  ],
  hidden:
    'Your calls and results, from other players. TEN’s gateway, the server that passes on your requests, does see them.',
  visible: 'Who flipped, when, and how many flips there have been.',
  hooksFile: 'useCoin.ts',
  contracts: ['coin'],
  async deploy({ client, deploy, send }) {
    const { tenSystemCalls, publicCallbacks } = await getSystemContracts(client)
    const coin = await deploy('CoinFlip', [tenSystemCalls, publicCallbacks])
    await send({ to: coin.address, value: parseEther('0.05') })
    return { coin }
  },
}
