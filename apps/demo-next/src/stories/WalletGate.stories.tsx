import { getStoryChain } from '@shieldkit/react/storybook'
import { WalletGate } from '@shieldkit/react/ui'
import type { Meta, StoryObj } from '@storybook/react-vite'
import { expect, waitFor } from 'storybook/test'
import { onChain, press, withSafe } from './chain'

export default {
  title: 'UI/WalletGate',
  decorators: [withSafe],
  render: () => (
    <WalletGate>
      <label>
        A secret <input />
      </label>
    </WalletGate>
  ),
} satisfies Meta

export const Disconnected: StoryObj = {
  parameters: onChain({ wallet: 'disconnected' }),
  play: async ({ canvas }) => void (await canvas.findByText('Connect a wallet to continue.')),
}

export const WrongChain: StoryObj = {
  parameters: onChain({ wallet: 'wrong-chain' }),
  play: async ({ canvas }) => void (await canvas.findByText(/on another network/)),
}

export const SwitchesChain: StoryObj = {
  parameters: onChain({ wallet: 'wrong-chain' }),
  play: (context) => press(context, /^Switch to/, 'A secret'),
}

export const ForgetsWhatTheLastAccountTyped: StoryObj = {
  async play(context) {
    const { canvas, userEvent } = context
    await userEvent.type(await canvas.findByRole('textbox'), '42')
    await (await getStoryChain(context)).switchAccount(1)
    await waitFor(() => expect(canvas.getByRole('textbox')).toHaveValue(''))
  },
}
