import '@shieldkit/react/ui/styles.css'
import type { ShieldedStoryParameters } from '@shieldkit/react/storybook'
import { useStoryChain, withShieldedChain } from '@shieldkit/react/storybook'
import type { Decorator, StoryContext } from '@storybook/react-vite'
import { Safe } from '../../generated'

const contracts = { safe: Safe } as const

export type Shielded = ShieldedStoryParameters<typeof contracts>

/** A chain with a safe in which account 0 keeps 42, and a wallet that prompts. */
export const withSafe: Decorator = withShieldedChain({
  contracts,
  prompts: true,
  async setup({ contracts: { safe }, getWalletClient }) {
    const client = await getWalletClient(0)
    await client.writeContract({ ...safe, functionName: 'save', args: [42n] })
  },
})

export function useSafe(): { address: `0x${string}`; abi: typeof Safe.abi } {
  return useStoryChain<typeof contracts>().contracts.safe
}

/** A story's parameters, with these options for its chain. */
export function onChain(shielded: Shielded): { shielded: Shielded } {
  return { shielded }
}

/** Presses a button, and waits for what the page should then say. */
export async function press(
  { canvas, userEvent }: Pick<StoryContext, 'canvas' | 'userEvent'>,
  name: string | RegExp,
  outcome: string | RegExp,
): Promise<void> {
  await userEvent.click(await canvas.findByRole('button', { name }))
  await canvas.findByText(outcome)
}
