import { getSystemContracts } from '@shieldkit/viem-shielded/ten'
import { parseEther } from 'viem'
import type { Game } from '../game'

export const coin: Game<'coin'> = {
  slug: 'coin',
  title: 'Coin Flip',
  tagline: 'Call heads or tails on TEN, where only you see how it fell.',
  accent: '#8ec9ff',
  network: 'ten',
  steps: [
    'Sign once for a viewing key. Alice and Bob do so by themselves.',
    'Call heads or tails. The network flips the coin at the end of the block.',
    'Switch player: each sees only their own results.',
  ],
  hidden:
    'Each call and result, from other players. A gateway holds your key, and sees what you do.',
  visible: 'Who flipped, when, and how many flips there have been.',
  contracts: ['coin'],
  async deploy({ client, deploy, send }) {
    const { tenSystemCalls, publicCallbacks } = await getSystemContracts(client)
    const coin = await deploy('CoinFlip', [tenSystemCalls, publicCallbacks])
    await send({ to: coin.address, value: parseEther('0.05') })
    return { coin }
  },
}
