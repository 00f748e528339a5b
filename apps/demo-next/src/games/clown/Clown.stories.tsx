import {
  type ShieldedStoryParameters,
  useStoryChain,
  withShieldedChain,
} from '@shieldkit/react/storybook'
import type { Meta, StoryObj } from '@storybook/react-vite'
import { ClownBeatdown } from '../../../generated'
import { press, type } from '../storySteps'
import { ClownBoard } from './ClownBoard'
import { useClown } from './useClown'

const contracts = { clown: { ...ClownBeatdown, args: [2n] } } as const
type Shielded = ShieldedStoryParameters<typeof contracts>

function Game() {
  const { clown } = useStoryChain<typeof contracts>().contracts
  return <ClownBoard {...useClown(clown.address)} />
}

export default {
  title: 'Games/Clown Beatdown',
  component: Game,
  decorators: [withShieldedChain({ contracts })],
} satisfies Meta

/** Account 0 knocks him out, while his pocket is empty. */
const knockOut: Shielded['setup'] = async ({ contracts: { clown }, getWalletClient }) => {
  const client = await getWalletClient(0)
  for (let hit = 0; hit < 2; hit++) await client.writeContract({ ...clown, functionName: 'hit' })
}

export const Fresh: StoryObj = {}

export const WholeRound: StoryObj = {
  async play(context) {
    await type(context, 'I cannot juggle')
    await press(context, 'Slip it in', /Into his pocket/)
    await press(context, 'Hit', /One more hit/)
    await press(context, 'Hit', /Knocked out!/)
    await press(context, 'Rob him', /I cannot juggle/)
  },
}

export const EmptyPocket: StoryObj = {
  parameters: { shielded: { setup: knockOut } satisfies Shielded },
  play: (context) => press(context, 'Rob him', /His pocket is empty/),
}

export const KnockedOutBySomeoneElse: StoryObj = {
  parameters: { shielded: { setup: knockOut, account: 1 } satisfies Shielded },
  play: (context) => press(context, 'Rob him', /Hands off/),
}
