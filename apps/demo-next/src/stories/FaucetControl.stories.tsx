import { FaucetControl } from '@shieldkit/react/ui'
import type { Meta, StoryObj } from '@storybook/react-vite'
import { onChain, press, withSafe } from './chain'

const empty = onChain({
  setup: ({ node, accounts }) =>
    node.request({ method: 'anvil_setBalance', params: [accounts[0], '0x0'] }),
})

export default {
  title: 'UI/FaucetControl',
  render: () => <FaucetControl />,
  decorators: [withSafe],
  parameters: empty,
} satisfies Meta

export const Empty: StoryObj = {
  play: async ({ canvas }) => void (await canvas.findByText(/needs funds/)),
}

export const Funded: StoryObj = {
  play: (context) => press(context, 'Get test funds', 'Your account is funded.'),
}
