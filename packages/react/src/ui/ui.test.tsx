import {
  getNativeBalance,
  RequestFailedError,
  requestFunds,
  WalletOutcomeUnknownError,
} from '@shieldkit/viem-shielded'
import { tenDevnet } from '@shieldkit/viem-shielded/ten'
import { act, fireEvent, render, screen } from '@testing-library/react'
import { expect, test, vi } from 'vitest'
import { startLobby } from '../../test/lobby.js'
import {
  aliceSecret,
  bobSecret,
  eventually,
  startChain,
  startVault,
  untilIdle,
} from '../../test/vault.js'
import { useShieldedRead, useShieldedWrite } from '../index.js'
import {
  describeError,
  FaucetControl,
  PlayAccountControl,
  PrivateValue,
  SignInControl,
  WalletGate,
  WriteButton,
} from './index.js'

const press = async (name: string | RegExp) =>
  fireEvent.click(await screen.findByRole('button', { name }))
const page = () => document.body.textContent
const shows = (text: string | RegExp) => eventually(() => expect(page()).toMatch(text))
const form = <input aria-label="Secret" />

test.each([false, true])(
  'the gate drops what one account typed before the next sees it (preview: %s)',
  async (preview) => {
    const chain = await startChain()
    render(<WalletGate preview={preview}>{form}</WalletGate>, chain)
    await eventually(() => expect(screen.queryByRole('status')).toBeNull())
    const field = () => screen.queryByLabelText<HTMLInputElement>('Secret')
    for (const change of [() => chain.switchAccount(1), chain.disconnect]) {
      fireEvent.change(await screen.findByLabelText('Secret'), { target: { value: 'typed' } })
      await change()
      expect(field()?.value ?? '').toBe('')
    }
    expect(field() !== null).toBe(preview)
  },
)

test.each([
  ['disconnected', /^Connect /],
  ['wrong-chain', /^Switch to /],
] as const)('the gate leads a wallet that is %s to its children', async (wallet, button) => {
  const chain = await startChain({ wallet })
  render(<WalletGate>{form}</WalletGate>, chain)
  await screen.findByRole('button', { name: button })
  expect(screen.queryByLabelText('Secret')).toBeNull()
  await press(button)
  await screen.findByLabelText('Secret')
})

test('the gate says that the node is down, and opens when it is back', async () => {
  const chain = await startChain()
  chain.setNodeReachable(false)
  render(<WalletGate>{form}</WalletGate>, chain)
  expect((await screen.findByRole('alert')).textContent).toMatch(/^Could not connect to/)
  chain.setNodeReachable(true)
  await screen.findByLabelText('Secret')
})

test("a component takes the app's words, markup and wallet picker", async () => {
  const chain = await startChain({ wallet: 'disconnected' })
  const onConnect = vi.fn()
  render(
    <WalletGate
      onConnect={onConnect}
      labels={{ disconnected: 'Bonjour', chooseWallet: 'Choisir' }}
      render={({ message, actions: [action] }) => (
        <aside>
          {message}
          <button type="button" onClick={action?.onClick}>
            {action?.label}
          </button>
        </aside>
      )}
    >
      {form}
    </WalletGate>,
    chain,
  )
  await press('Choisir')
  expect(onConnect).toHaveBeenCalledOnce()
  expect(screen.getByRole('complementary').textContent).toBe('BonjourChoisir')
  expect(document.querySelector('.shieldkit')).toBeNull()
})

type Vault = Awaited<ReturnType<typeof startVault>>

function Secret({ read, defaultHidden }: { read: Vault['mine']; defaultHidden?: boolean }) {
  return (
    <PrivateValue
      read={useShieldedRead({ ...read, watch: true })}
      label="Mine"
      defaultHidden={defaultHidden}
    />
  )
}

test('a value prompts only when asked, and is hidden once it may be out of date', async () => {
  const { chain, mine, put } = await startVault()
  await put(0, aliceSecret)
  render(<Secret read={mine} />, chain)
  await screen.findByRole('button', { name: 'Sign to reveal' })
  expect(chain.promptCount).toBe(0)

  const prompt = chain.holdNextPrompt()
  await press('Sign to reveal')
  expect((await screen.findByRole('timer')).textContent).toMatch(/About \d+ \w+ left/)
  act(() => prompt.reject())
  await shows('You said no in your wallet')
  await press('Try again')
  await shows(`${aliceSecret}`)

  await press('Hide')
  expect(page()).not.toContain(aliceSecret)
  await press('Reveal')
  expect(page()).toContain(aliceSecret)
  expect(chain.promptCount).toBe(2)

  await put(0, 5n)
  await shows('may have changed')
  expect(page()).not.toContain(aliceSecret)
})

test("one account's Reveal does not reveal the next account's value", async () => {
  const { chain, mine, put } = await startVault({ prompts: false })
  await put(0, aliceSecret)
  await put(1, bobSecret)
  render(<Secret read={mine} defaultHidden />, chain)
  await eventually(() =>
    expect(
      chain.queryClient
        .getQueryCache()
        .findAll({ predicate: (query) => query.state.data === aliceSecret }),
    ).toHaveLength(1),
  )
  expect(page()).not.toContain(aliceSecret)
  await press('Reveal')
  await shows(`${aliceSecret}`)
  await chain.switchAccount(1)
  await untilIdle(chain)
  expect(page()).not.toContain(bobSecret)
})

test('a disabled read loads when it is revealed', async () => {
  const { chain, mine, put } = await startVault({ prompts: false })
  await put(0, aliceSecret)
  const Lazy = () => (
    <PrivateValue read={useShieldedRead({ ...mine, query: { enabled: false } })} label="Mine" />
  )
  render(
    <WalletGate>
      <Lazy />
    </WalletGate>,
    chain,
  )
  await press('Reveal')
  await shows(`${aliceSecret}`)
})

function Move({
  contract,
  functionName,
}: {
  contract: Vault['vault']
  functionName: 'touch' | 'refuse'
}) {
  const move = useShieldedWrite({ ...contract, functionName })
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault()
        move.write({ functionName })
      }}
    >
      <WriteButton write={move} type="submit">
        Go
      </WriteButton>
    </form>
  )
}

async function renderMove(functionName: 'touch' | 'refuse') {
  const { chain, vault } = await startVault()
  render(
    <WalletGate>
      <Move contract={vault} functionName={functionName} />
    </WalletGate>,
    chain,
  )
  return chain
}

test('a write button sends once for two clicks, keeps the focus and counts down', async () => {
  const chain = await renderMove('touch')
  const button = await screen.findByRole('button', { name: 'Go' })
  const status = screen.getByRole('status')
  const prompt = chain.holdNextPrompt()
  button.focus()
  await press('Go')
  await press('Go')
  await screen.findByRole('timer')
  expect(button.getAttribute('aria-disabled')).toBe('true')
  act(() => prompt.approve())
  await eventually(() => expect(status.textContent).toBe('Done.'))
  await untilIdle(chain)
  expect(chain.promptCount).toBe(1)
  expect(document.activeElement).toBe(button)
})

test('a revert names no function, and its reason can be asked for', async () => {
  await renderMove('refuse')
  await press('Go')
  expect((await screen.findByRole('alert')).textContent).toBe('The contract refused that.')
  await press('Ask why')
  await shows('The contract refused: REFUSED')
})

test('errors are worded for players, and one of unknown outcome does not invite a retry', async () => {
  const { chain, vault, put } = await startVault()
  await put(0, aliceSecret)
  const client = await chain.getWalletClient()
  const custom = await client.readContract({ ...vault, functionName: 'blurt' }).catch((e) => e)
  expect(describeError(custom)).toBe('The contract refused: not yours.')
  expect(describeError(custom, { reverts: { NotYours: 'Hands off.' } })).toBe('Hands off.')
  for (const error of [
    new RequestFailedError('timeout', -32000, `0x${'1'.repeat(64)}`),
    new WalletOutcomeUnknownError(''),
  ])
    expect(describeError(error)).toMatch(/not known whether/)
  for (const message of ['Call reset() first.', 'Pass `gas`.', 'It has no eventName.'])
    expect(describeError(new Error(message))).toBe('That did not work.')
  expect(describeError(new Error('The table is full.'))).toBe('The table is full.')
})

async function renderSignIn(prompts: boolean) {
  const { chain, lobby, put } = await startLobby({ prompts })
  await put(0, aliceSecret)
  const onMount = vi.fn()
  const Mine = () => (
    <PrivateValue read={useShieldedRead({ ...lobby, functionName: 'mine' })} label="Mine" />
  )
  render(
    <WalletGate contract={lobby.address}>
      <i ref={onMount} />
      <Mine />
      <SignInControl contract={lobby} />
    </WalletGate>,
    chain,
  )
  return { chain, put, onMount }
}

test('after one signature a value follows the chain, and signing out hides it', async () => {
  const { chain, put, onMount } = await renderSignIn(true)
  chain.rejectNextPrompt()
  await press('Sign in')
  await shows('You said no')
  await press('Sign in')
  await shows(`${aliceSecret}`)
  await put(0, bobSecret)
  await shows(`${bobSecret}`)
  expect(chain.promptCount).toBe(2)
  await press('Sign out')
  await screen.findByRole('button', { name: 'Sign to reveal' })
  expect(page()).not.toContain(bobSecret)
  expect(onMount).toHaveBeenCalledOnce()
})

test('a wallet that never prompts is not asked to sign in', async () => {
  const { chain } = await renderSignIn(false)
  await shows(`${aliceSecret}`)
  await untilIdle(chain)
  expect(page()).not.toContain('Sign in')
})

const testnet = { devnode: { profile: 'testnet' } } as const

async function renderFaucet(options: Parameters<typeof startChain>[0], { empty = false } = {}) {
  const chain = await startChain(options)
  if (empty)
    await chain.node.request({ method: 'anvil_setBalance', params: [chain.accounts[0], '0x0'] })
  const show = () =>
    render(
      <WalletGate>
        Ready.
        <FaucetControl />
      </WalletGate>,
      chain,
    )
  return { chain, show, shown: show() }
}

test('the faucet funds an empty account, and says nothing to it after a reload', async () => {
  const { chain, show, shown } = await renderFaucet({}, { empty: true })
  await shows('needs funds')
  await press('Get test funds')
  await shows('is funded')
  shown.unmount()
  chain.queryClient.clear()
  show()
  await shows('Ready.')
  await untilIdle(chain)
  await untilIdle(chain)
  expect(page()).toBe('Ready.')
})

test.each([
  ['the testnet', testnet, true],
  ['TEN', { chain: tenDevnet }, false],
])(
  'on %s the faucet asks for no signature, claims no need and takes its limit calmly',
  async (_, options, empty) => {
    const { chain, show, shown } = await renderFaucet(options, { empty })
    await press('Get test funds')
    await shows('is funded')
    shown.unmount()
    show()
    await shows('Test funds are free')
    await press('Get test funds')
    await shows('Come back later')
    expect(screen.queryByRole('alert')).toBeNull()
    expect(chain.promptCount).toBe(0)
  },
)

test('a burner on the testnet is not told that it needs funds once it has the gas token', async () => {
  const chain = await startChain({ ...testnet, prompts: false })
  const burner = chain.accounts[0]
  await chain.node.request({ method: 'anvil_setBalance', params: [burner, '0x0'] })
  await requestFunds(chain.publicClient, { address: burner })
  const states: string[] = []
  const { rerender } = render(<FaucetControl render={({ state }) => states.push(state)} />, chain)
  await eventually(() => {
    const reads = chain.queryClient.getQueryCache().getAll()
    expect(reads.some(({ state }) => typeof state.data === 'bigint')).toBe(true)
  })
  await untilIdle(chain)
  expect(states).toEqual([])

  // It still has nothing to send as a stake.
  rerender(<FaucetControl native />)
  await shows('needs funds')
  await press('Get test funds')
  await shows('is funded')
  expect(await getNativeBalance(chain.publicClient, { address: burner })).toBeGreaterThan(0n)
})

test('the play account is started and stopped with one button, which keeps the focus', async () => {
  const playAccount = { allowance: 10n ** 18n, contracts: [], faucet: false }
  const chain = await startChain({ providerOptions: { playAccount } })
  render(<PlayAccountControl />, chain)
  const button = await screen.findByRole('button', { name: 'Start play account' })
  chain.rejectNextPrompt()
  await press('Start play account')
  await shows('You said no')
  await press('Start play account')
  await shows(/need no prompts\. Your play account has 1 /)
  expect(button.textContent).toBe('Stop and return the rest')
  await press('Stop and return the rest')
  await shows('Start play account')
})
