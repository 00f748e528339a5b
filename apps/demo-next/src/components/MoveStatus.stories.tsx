import type { Meta, StoryObj } from '@storybook/react-vite'
import { expect, fn } from 'storybook/test'
import { MoveStatus } from './MoveStatus'

const meta = {
  title: 'Components/MoveStatus',
  component: MoveStatus,
  args: { move: undefined, hint: 'Make a move.', doneText: { hit: 'Whack!' } },
} satisfies Meta<typeof MoveStatus>
export default meta

type Story = StoryObj<typeof meta>

export const BeforeAnyMove: Story = {}
export const Confirming: Story = { args: { move: { name: 'hit', phase: 'confirming' } } }
export const Prompting: Story = {
  args: { move: { name: 'hit', phase: 'prompting', expiresAt: Date.now() + 25_000 } },
}
export const Expired: Story = {
  args: { move: { name: 'hit', phase: 'prompting', expiresAt: 0 } },
  play: ({ canvas }) => expect(canvas.getByRole('status')).toHaveTextContent('has expired'),
}
export const Done: Story = { args: { move: { name: 'hit', phase: 'done' } } }

export const Refused: Story = {
  args: { move: { name: 'hit', phase: 'refused', reason: 'The contract refused.', askWhy: fn() } },
  async play({ args, canvas, userEvent }) {
    await userEvent.click(canvas.getByRole('button', { name: 'Ask why' }))
    await expect(args.move?.askWhy).toHaveBeenCalledOnce()
  },
}
