import {
  getStoryChain,
  type ShieldedStoryParameters,
  useStoryChain,
  withShieldedChain,
} from '@shieldkit/react/storybook'
import { tenDevnet } from '@shieldkit/viem-shielded/ten'
import type { Meta, StoryObj } from '@storybook/react-vite'
import { expect } from 'storybook/test'
import { type Address, parseEther } from 'viem'
import { CoinFlip } from '../../../generated'
import { press } from '../storySteps'
import { CoinBoard } from './CoinBoard'
import { useCoin } from './useCoin'

const system = tenDevnet.contracts as Record<
  'tenSystemCalls' | 'publicCallbacks',
  { address: Address }
>
const args = [system.tenSystemCalls.address, system.publicCallbacks.address] as const
const contracts = { coin: { ...CoinFlip, args } } as const
type Shielded = ShieldedStoryParameters<typeof contracts>

const fundHouse: Shielded['setup'] = async ({ contracts: { coin }, getWalletClient }) =>
  (await getWalletClient(0)).sendTransaction({ to: coin.address, value: parseEther('1') })

function Game() {
  const { coin } = useStoryChain<typeof contracts>().contracts
  return <CoinBoard {...useCoin(coin.address)} />
}

export default {
  title: 'Games/Coin Flip',
  component: Game,
  decorators: [withShieldedChain({ chain: tenDevnet, contracts, setup: fundHouse })],
} satisfies Meta

export const EachSeesTheirOwn: StoryObj = {
  async play(context) {
    await press(context, 'Tails', /You called tails/)
    await (await getStoryChain(context)).switchAccount(1)
    await context.canvas.findByText('You won 0 of 0')
    await expect(context.canvasElement).toHaveTextContent('1 flip in all')
    await expect(context.canvas.queryByRole('listitem')).toBeNull()
  },
}

export const WithAWalletThatPrompts: StoryObj = {
  parameters: { shielded: { prompts: true } satisfies Shielded },
  async play(context) {
    const chain = await getStoryChain(context)
    chain.rejectNextPrompt()
    await press(context, 'Sign for a key', /You said no/)
    await press(context, 'Sign for a key', /Heads or tails\?/)
    await press(context, 'Heads', /You called heads/)
    await expect(chain.promptCount).toBe(3)
    await press(context, 'Revoke key', /Your results are locked/)
  },
}
