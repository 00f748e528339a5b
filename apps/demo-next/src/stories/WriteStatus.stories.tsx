import '@shieldkit/react/ui/styles.css'
import { TransactionRevertedError } from '@shieldkit/react'
import { WriteStatus } from '@shieldkit/react/ui'
import type { Meta, StoryObj } from '@storybook/react-vite'
import { expect, fn } from 'storybook/test'
import { zeroHash } from 'viem'

const meta = { title: 'UI/WriteStatus', component: WriteStatus } satisfies Meta<typeof WriteStatus>
export default meta

type Story = StoryObj<typeof meta>

export const Confirming: Story = { args: { write: { phase: 'confirming', error: null } } }

/** `WalletPrompt` shows this line. */
export const Expired: Story = {
  args: { write: { phase: 'signing', error: null, expiresAt: 0 } },
  play: ({ canvas }) => expect(canvas.getByRole('status')).toHaveTextContent('has expired'),
}

export const Reverted: Story = {
  args: {
    write: {
      phase: 'reverted',
      error: new TransactionRevertedError(zeroHash),
      fetchRevertReason: fn(async () => null),
    },
  },
  async play({ args, canvas, userEvent }) {
    await userEvent.click(canvas.getByRole('button', { name: 'Ask why' }))
    await expect(args.write.fetchRevertReason).toHaveBeenCalledOnce()
  },
}

export const WaitingForATopUp: Story = {
  args: {
    write: { phase: 'signing', error: null },
    playAccount: { isWriteWaiting: true, isPending: false, topUp: fn(async () => true) },
  },
  async play({ args, canvas, userEvent }) {
    await userEvent.click(canvas.getByRole('button', { name: 'Top up and go on' }))
    await expect(args.playAccount?.topUp).toHaveBeenCalledOnce()
  },
}
