import { useShieldedRead } from '@shieldkit/react'
import { getStoryChain } from '@shieldkit/react/storybook'
import { PrivateValue, WalletGate } from '@shieldkit/react/ui'
import type { Meta, StoryObj } from '@storybook/react-vite'
import { onChain, press, useSafe, withSafe } from './chain'

function Mine() {
  const mine = useShieldedRead({ ...useSafe(), functionName: 'mine' })
  return <PrivateValue read={mine} label="Your number" />
}

export default {
  title: 'UI/PrivateValue',
  decorators: [withSafe],
  render: () => (
    <WalletGate>
      <Mine />
    </WalletGate>
  ),
} satisfies Meta

export const Revealed: StoryObj = { play: (context) => press(context, 'Sign to reveal', '42') }

export const HiddenAgain: StoryObj = {
  parameters: onChain({ prompts: false }),
  play: (context) => press(context, 'Hide', 'Hidden'),
}

export const Refused: StoryObj = {
  async play(context) {
    const chain = await getStoryChain(context)
    chain.rejectNextPrompt()
    await press(context, 'Sign to reveal', /You said no/)
  },
}
