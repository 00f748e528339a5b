import {
  getStoryChain,
  type ShieldedStoryParameters,
  useStoryChain,
  withShieldedChain,
} from '@shieldkit/react/storybook'
import type { Meta, StoryObj } from '@storybook/react-vite'
import { expect, waitFor } from 'storybook/test'
import { Walnut } from '../../../generated'
import { press, type } from '../storySteps'
import { useWalnut } from './useWalnut'
import { WalnutBoard } from './WalnutBoard'

const contracts = { walnut: { ...Walnut, args: [3n, 0n] } } as const
type Shielded = ShieldedStoryParameters<typeof contracts>

function Game() {
  const { walnut } = useStoryChain<typeof contracts>().contracts
  return <WalnutBoard {...useWalnut(walnut.address)} />
}

export default {
  title: 'Games/Walnut',
  component: Game,
  decorators: [withShieldedChain({ contracts })],
} satisfies Meta

/** Account 0 shakes in 42 and cracks the shell. */
const crack: Shielded['setup'] = async ({ contracts: { walnut }, getWalletClient }) => {
  const client = await getWalletClient(0)
  await client.writeContract({ ...walnut, functionName: 'shake', args: [42n] })
  for (let hit = 0; hit < 3; hit++) await client.writeContract({ ...walnut, functionName: 'hit' })
}

export const Fresh: StoryObj = {}

export const WholeRound: StoryObj = {
  async play(context) {
    await type(context, '7')
    await press(context, 'Shake', /Shaken/)
    await press(context, 'Hit', /It will take 2 hits/)
    await press(context, 'Hit', /One more hit/)
    await press(context, 'Hit', /Cracked!/)
    await press(context, 'Look inside', /The kernel is 7\./)
  },
}

export const CrackedByYou: StoryObj = {
  parameters: { shielded: { setup: crack } satisfies Shielded },
  async play(context) {
    await press(context, 'Look inside', /The kernel is 42\./)
    await (await getStoryChain(context)).switchAccount(1)
    await waitFor(() => expect(context.canvasElement).not.toHaveTextContent('42'))
  },
}

export const CrackedBySomeoneElse: StoryObj = {
  parameters: { shielded: { setup: crack, account: 1 } satisfies Shielded },
  play: (context) => press(context, 'Look inside', /No peeking/),
}

export const RejectedInTheWallet: StoryObj = {
  parameters: { shielded: { prompts: true } satisfies Shielded },
  async play(context) {
    const chain = await getStoryChain(context)
    chain.rejectNextPrompt()
    await press(context, 'Hit', /You said no/)
    await expect(chain.promptCount).toBe(1)
  },
}

export const Disconnected: StoryObj = {
  parameters: { shielded: { wallet: 'disconnected' } satisfies Shielded },
  async play({ canvas }) {
    await canvas.findByText(/It will take 3 hits/)
    await expect(canvas.getByRole('button', { name: 'Hit' })).toHaveAttribute(
      'aria-disabled',
      'true',
    )
  },
}
