import type { StoryContext } from '@storybook/react-vite'
import { expect, waitFor } from 'storybook/test'

type Context = Pick<StoryContext, 'canvas' | 'userEvent'>

/** Presses a button once it is enabled, and waits for what the board should then say. */
export async function press(context: Context, name: string, outcome: RegExp): Promise<void> {
  const button = await context.canvas.findByRole('button', { name })
  await waitFor(() => expect(button).toHaveAttribute('aria-disabled', 'false'))
  await context.userEvent.click(button)
  await context.canvas.findByText(outcome)
}

/** Types into the board's field, once it is there. */
export async function type(context: Context, text: string): Promise<void> {
  await context.userEvent.type(await context.canvas.findByRole('textbox'), text)
}
