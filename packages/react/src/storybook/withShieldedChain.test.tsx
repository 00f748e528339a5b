import { render, renderHook, screen } from '@testing-library/react'
import { Component, type ReactNode, StrictMode } from 'react'
import { expect, test, vi } from 'vitest'
import { eventually, vaultDeployment } from '../../test/vault.js'
import { useShieldedRead, useShieldedWallet } from '../index.js'
import {
  getStoryChain,
  type ShieldedStoryParameters,
  useStoryChain,
  withShieldedChain,
} from './index.js'

const contracts = { vault: vaultDeployment }
const decorator = withShieldedChain({ contracts })

function Story() {
  const chain = useStoryChain<typeof contracts>()
  const { status, address } = useShieldedWallet()
  const { data } = useShieldedRead({ ...chain.contracts.vault, functionName: 'mine' })
  return <p>{`${status} ${address && chain.accounts.indexOf(address)} ${data}`}</p>
}

const story = (id: string, shielded?: ShieldedStoryParameters<typeof contracts>) => (
  <StrictMode>{decorator(Story, { id, parameters: { shielded } })}</StrictMode>
)

test('each story has its own chain, with the account, set-up and wallet state that it asks for', async () => {
  const { rerender } = render(
    story('bob', {
      account: 1,
      async setup({ contracts, getWalletClient }) {
        await (await getWalletClient(1)).writeContract({
          ...contracts.vault,
          functionName: 'put',
          args: [9n],
        })
      },
    }),
  )
  const first = await getStoryChain({ id: 'bob' })
  await screen.findByText('ready 1 9')
  rerender(story('bob', { account: 1 }))
  expect(await getStoryChain({ id: 'bob' })).toBe(first)

  rerender(story('fresh', { account: 1 }))
  await screen.findByText('ready 1 0')
  await eventually(() => expect(first.publicClient.getChainId()).rejects.toThrow(/closed/))
  rerender(story('away', { wallet: 'disconnected' }))
  await screen.findByText('disconnected null undefined')
  rerender(story('lost', { wallet: 'wrong-chain' }))
  await screen.findByText('wrong-chain 0 undefined')
})

test('a story can start in a play account, on a profile', async () => {
  render(
    story('playing', {
      devnode: { profile: 'testnet', blockTime: 0 },
      prompts: true,
      playAccount: true,
      async setup({ contracts: { vault }, playAccount }) {
        const player = playAccount?.getClient(vault.address)
        await player?.writeContract({ ...vault, functionName: 'put', args: [4n] })
      },
    }),
  )
  await screen.findByText('ready 0 4')
  const { playAccount, promptCount } = await getStoryChain({ id: 'playing' })
  expect([playAccount?.getState().symbol, promptCount]).toEqual(['sUSDC', 0])
})

test('it can be listed without options', async () => {
  render(withShieldedChain(Story, { id: 'bare', parameters: { shielded: { contracts } } }))
  await screen.findByText('ready 0 0')
})

class Boundary extends Component<{ children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {}
  static getDerivedStateFromError = (error: Error) => ({ error })
  override render = () => this.state.error?.message ?? this.props.children
}

test('a failed set-up and a missing decorator are shown', async () => {
  render(
    <Boundary>{story('broken', { setup: () => Promise.reject(new Error('No luck')) })}</Boundary>,
  )
  await screen.findByText('No luck')
  expect(() => renderHook(useStoryChain)).toThrow(/Add withShieldedChain\(\)/)
  await expect(getStoryChain({ id: 'other' })).rejects.toThrow(/Add withShieldedChain\(\)/)
  // React logs the errors that it catches.
  vi.mocked(console.error).mockClear()
})
