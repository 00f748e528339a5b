import { useShieldedWrite } from '@shieldkit/react'
import { getStoryChain } from '@shieldkit/react/storybook'
import { WalletGate, WriteButton } from '@shieldkit/react/ui'
import type { Meta, StoryObj } from '@storybook/react-vite'
import { press, useSafe, withSafe } from './chain'

function Save() {
  const save = useShieldedWrite({ ...useSafe(), functionName: 'save' })
  return (
    <WriteButton write={save} onClick={() => save.write({ args: [7n] })}>
      Save 7
    </WriteButton>
  )
}

export default {
  title: 'UI/WriteButton',
  decorators: [withSafe],
  render: () => (
    <WalletGate>
      <Save />
    </WalletGate>
  ),
} satisfies Meta

export const Confirmed: StoryObj = { play: (context) => press(context, 'Save 7', 'Done.') }

export const Prompting: StoryObj = {
  async play(context) {
    const chain = await getStoryChain(context)
    chain.holdNextPrompt()
    await press(context, 'Save 7', /left to approve/)
  },
}
