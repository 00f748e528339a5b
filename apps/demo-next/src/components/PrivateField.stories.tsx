import type { Meta, StoryObj } from '@storybook/react-vite'
import { expect, fn } from 'storybook/test'
import { PrivateField } from './PrivateField'

const meta = {
  title: 'Components/PrivateField',
  component: PrivateField,
  args: {
    label: 'Secret number',
    action: 'Send',
    placeholder: 'For example 2',
    disabled: false,
    validate: (text) => (/^\d+$/.test(text) ? undefined : 'Type a whole number.'),
    onSubmit: fn(async () => false),
  },
} satisfies Meta<typeof PrivateField>
export default meta

type Story = StoryObj<typeof meta>

export const BadInput: Story = {
  async play({ args, canvas, userEvent }) {
    await userEvent.type(canvas.getByRole('textbox'), 'two{Enter}')
    await expect(canvas.getByRole('alert')).toHaveTextContent('Type a whole number.')
    await expect(args.onSubmit).not.toHaveBeenCalled()
  },
}

export const KeepsTheTextOfAFailedMove: Story = {
  async play({ args, canvas, userEvent }) {
    await userEvent.type(canvas.getByRole('textbox'), '2{Enter}')
    await expect(args.onSubmit).toHaveBeenCalledWith('2')
    await expect(canvas.getByRole('textbox')).toHaveValue('2')
  },
}
