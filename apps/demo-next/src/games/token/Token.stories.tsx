import {
  getStoryChain,
  type ShieldedStoryParameters,
  withShieldedChain,
} from '@shieldkit/react/storybook'
import { transferSRC20 } from '@shieldkit/viem-shielded'
import type { Meta, StoryContext, StoryObj } from '@storybook/react-vite'
import { expect, waitFor } from 'storybook/test'
import { hush } from '../../../generated/contracts'
import { deployContracts } from '../../../generated/testing'
import { devKeys } from '../../chain/devKeys'
import { press } from '../storySteps'
import { ensureKey } from './accounts'
import { Token } from './Token'

type Shielded = ShieldedStoryParameters
type Context = Pick<StoryContext, 'canvas' | 'userEvent'>

function Page({ players = true }: { players?: boolean }) {
  return (
    <div style={{ display: 'grid', gap: 14 }}>
      <Token address={hush.address} playerKeys={players ? playerKeys : noKeys} />
    </div>
  )
}
const playerKeys = [devKeys.alice, devKeys.bob]
const noKeys = [] as const

export default {
  title: 'Games/Private Token',
  component: Page,
  decorators: [withShieldedChain({ setup: deployContracts, account: 1 })],
} satisfies Meta

/** Alice has minted 100, and paid Bob 12.50 under the auditor's eye. */
const pay: Shielded['setup'] = async (chain) => {
  await deployContracts(chain)
  const { getWalletClient } = chain
  const [alice, bob] = [await getWalletClient(1), await getWalletClient(2)]
  for (const player of [alice, bob]) await ensureKey(player)
  await alice.writeContract({ ...hush, functionName: 'mint', args: [10_000n] })
  await transferSRC20(alice, { address: hush.address, to: bob.account.address, amount: 1250n })
}

async function fill({ canvas, userEvent }: Context, name: RegExp, text: string) {
  const field = await canvas.findByRole('textbox', { name })
  await userEvent.clear(field)
  await userEvent.type(field, text)
}

async function expectView({ canvas }: Context, name: string, text: RegExp) {
  await waitFor(() => expect(canvas.getByRole('article', { name })).toHaveTextContent(text))
}

export const Fresh: StoryObj = {}

export const MintAndSend: StoryObj = {
  async play(context) {
    await press(context, 'Create viewing key', /viewing key is stored/)
    await fill(context, /mint/, '1 000')
    await press(context, 'Mint', /Minted\./)
    await fill(context, /send/, '12,5')
    await press(context, 'Send', /987\.50 HUSH/)
    await expectView(context, 'The recipient', /12\.50 HUSH/)
    await expectView(context, 'An auditor', /12\.50 HUSH/)
  },
}

export const FourViews: StoryObj = {
  parameters: { shielded: { setup: pay } satisfies Shielded },
  async play(context) {
    for (const name of ['The sender', 'The recipient', 'An auditor'])
      await expectView(context, name, /12\.50 HUSH/)
    await expectView(context, 'A stranger', /0x[0-9a-f]{120}/)
  },
}

export const Refusals: StoryObj = {
  parameters: { shielded: { setup: pay } satisfies Shielded },
  async play(context) {
    await context.canvas.findByText('87.50 HUSH')
    await fill(context, /send/, '0.125')
    await press(context, 'Send', /at most 2 decimals/)
    await fill(context, /send/, '88')
    await press(context, 'Send', /don’t have that much/)
  },
}

export const WithAWalletThatPrompts: StoryObj = {
  parameters: { shielded: { setup: pay, prompts: true } satisfies Shielded },
  async play(context) {
    const chain = await getStoryChain(context)
    await press(context, 'Show my balance', /87\.50 HUSH/)
    await context.userEvent.click(
      await context.canvas.findByRole('button', { name: 'Unlock history' }),
    )
    await context.canvas.findByText('−12.50')
    await expect(chain.promptCount).toBe(2)
  },
}

export const WithNoOtherPlayer: StoryObj = {
  args: { players: false },
  parameters: { shielded: { setup: pay } satisfies Shielded },
  async play(context) {
    const [recipient] = (await getStoryChain(context)).accounts
    await context.canvas.findByText('87.50 HUSH')
    await fill(context, /send/, '7')
    await press(context, 'Send', /Choose a recipient first/)
    await fill(context, /address/, recipient)
    await press(context, 'Choose', /Amount to send to 0x/)
    await press(context, 'Send', /80\.50 HUSH/)
    await expectView(context, 'The recipient', /Unknown here/)
  },
}
