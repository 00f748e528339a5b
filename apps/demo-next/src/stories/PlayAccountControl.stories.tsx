import { PlayAccountControl } from '@shieldkit/react/ui'
import type { Meta, StoryObj } from '@storybook/react-vite'
import { onChain, press, withSafe } from './chain'

export default {
  title: 'UI/PlayAccountControl',
  render: () => <PlayAccountControl />,
  decorators: [withSafe],
  parameters: onChain({ playAccount: true }),
} satisfies Meta

export const Playing: StoryObj = {
  play: async ({ canvas }) => void (await canvas.findByText(/need no prompts/)),
}

export const Stopped: StoryObj = {
  play: (context) => press(context, 'Stop and return the rest', 'Start play account'),
}
