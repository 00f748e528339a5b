import { devnet } from '@shieldkit/viem-shielded'
import { tenDevnet } from '@shieldkit/viem-shielded/ten'
import { act } from '@testing-library/react'
import { type Address, parseEther } from 'viem'
import { expect, test } from 'vitest'
import { startDiary } from '../../test/diary.js'
import {
  aliceSecret,
  eventually,
  outcomeOf,
  record,
  recordReady,
  startChain,
  startVault,
  vaultDeployment,
} from '../../test/vault.js'
import {
  usePlayAccount,
  useShieldedClient,
  useShieldedRead,
  useShieldedReads,
  useShieldedSimulate,
  useShieldedStatus,
  useShieldedWrite,
} from '../index.js'

const allowance = parseEther('0.5')

test.each([
  { name: 'Seismic', chain: devnet, devnode: {}, prompts: 1 },
  { name: 'testnet', chain: devnet, devnode: { profile: 'testnet', blockTime: 0 }, prompts: 1 },
  { name: 'TEN', chain: tenDevnet, devnode: {}, prompts: 2 },
] as const)('after one transfer on $name, the hooks sign silently until stop()', async (setup) => {
  const contracts: Address[] = []
  const { chain, diary } = await startDiary({
    chain: setup.chain,
    devnode: setup.devnode,
    providerOptions: { playAccount: { allowance, contracts, faucet: false } },
  })
  contracts.push(diary.address)
  const [owner] = chain.accounts
  const hook = await recordReady(chain, () => ({
    play: usePlayAccount(),
    player: useShieldedStatus({ contract: diary.address }).address,
    clients: [useShieldedClient(), useShieldedClient({ contract: diary.address })],
    mine: useShieldedRead({ ...diary, functionName: 'mine' }),
    writer: useShieldedWrite({ ...diary, functionName: 'write' }),
  }))
  expect(hook.now).toMatchObject({ play: { status: 'off', owner }, mine: { needsSignature: true } })

  expect(await act(() => hook.now.play.start())).toBe(true)
  const { address } = hook.now.play
  expect(hook.now).toMatchObject({
    play: { status: 'active', balance: allowance },
    player: address,
  })
  expect(hook.wallet.address).toBe(owner)
  expect(hook.now.clients.map((client) => client?.account.address)).toEqual([owner, address])
  const receipt = await act(() => hook.now.writer.writeAsync({ args: [7n] }))
  expect(receipt.from).toBe(address?.toLowerCase())
  await eventually(() => expect(hook.now.mine.data).toBe(7n))
  await eventually(() => expect(hook.now.play.balance).toBeLessThan(allowance))

  expect(await act(() => hook.now.play.stop())).toBe(true)
  expect(hook.now).toMatchObject({ play: { status: 'off', address }, player: owner })
  expect(
    chain.queryClient
      .getQueryCache()
      .getAll()
      .map(({ state }) => state.data),
  ).not.toContain(7n)
  expect(chain.promptCount).toBe(setup.prompts)
})

test('other contracts go to the wallet, and so does a call that asks for it', async () => {
  const contracts: Address[] = []
  const { chain, vault } = await startVault({ playAccount: { contracts } })
  contracts.push(vault.address)
  const other = await chain.deploy(vaultDeployment)
  const [owner] = chain.accounts
  const player = chain.playAccount?.getState().address
  const caller = { ...vault, functionName: 'caller' } as const
  const hook = await recordReady(chain, () => ({
    callers: useShieldedReads({
      contracts: [caller, { ...caller, signer: 'wallet' }, { ...caller, address: other.address }],
      allowFailure: false,
    }),
    simulation: useShieldedSimulate({ ...vault, functionName: 'touch', signer: 'wallet' }),
    writer: useShieldedWrite({ ...vault, functionName: 'touch' }),
  }))
  expect(hook.now.callers).toMatchObject({ needsSignature: true, promptCount: 2 })
  expect((await act(() => hook.now.callers.refetch())).data).toEqual([player, owner, owner])

  const simulated = (await act(() => hook.now.simulation.refetch())).data?.request
  const senders = []
  for (const call of [{}, { signer: 'wallet' }, { account: owner }, other, simulated] as const)
    senders.push((await act(() => hook.now.writer.writeAsync(call))).from)
  expect(senders).toEqual([player, owner, owner, owner, owner].map((each) => each?.toLowerCase()))
  expect(chain.promptCount).toBe(7)
})

test('its reads watch, and no render shows them to the next owner', async () => {
  const { chain, vault, mine } = await startVault({ playAccount: true })
  const hook = await recordReady(chain, () => ({
    play: usePlayAccount(),
    mine: useShieldedRead(mine),
    writer: useShieldedWrite({ ...vault, functionName: 'put' }),
  }))
  // It was playing before the app mounted, so no render may treat the wallet as the player.
  expect(hook.renders.some(({ value }) => value.mine.needsSignature)).toBe(false)
  await eventually(() => expect(hook.now.mine.data).toBe(0n))
  const inOtherTab = chain.playAccount?.getClient(vault.address)
  await inOtherTab?.writeContract({ ...vault, functionName: 'put', args: [aliceSecret] })
  await eventually(() => expect(hook.now.mine.data).toBe(aliceSecret))

  const before = hook.now
  await chain.switchAccount(1)
  await hook.until('ready')
  const bobs = hook.renders.filter(({ wallet }) => wallet.address === chain.accounts[1])
  for (const { value } of bobs)
    expect([value.mine.data, value.play.address, value.play.balance]).toEqual(
      Array(3).fill(undefined),
    )
  expect(hook.now.play).toMatchObject({ status: 'off', owner: chain.accounts[1] })
  const cached = chain.queryClient.getQueryCache().getAll()
  expect(cached.map(({ state }) => state.data)).not.toContain(aliceSecret)
  const late = await outcomeOf(() => before.writer.writeAsync({ args: [1n] }))
  expect(late).toMatchObject({ name: 'WalletChangedError' })
  expect(await before.play.stop()).toBe(false)

  await chain.switchAccount(0)
  await eventually(() => expect(hook.now.mine.data).toBe(aliceSecret))
  expect(chain.promptCount).toBe(0)
})

test('the funding prompt has an expiry, and a rejection leaves it off', async () => {
  const chain = await startChain({
    devnode: { profile: 'testnet', blockTime: 0 },
    providerOptions: { playAccount: { allowance, contracts: [], faucet: false } },
  })
  const hook = await recordReady(chain, usePlayAccount)
  const prompt = chain.holdNextPrompt()
  const starting = hook.now.start()
  await act(() => prompt.opened)
  expect(hook.now).toMatchObject({ status: 'starting', isPending: true })
  expect(hook.now.expiresAt).toBeGreaterThan(Date.now())
  prompt.reject()
  expect(await act(() => starting)).toBe(false)
  const error = { name: 'UserRejectedRequestError' }
  expect(hook.now).toMatchObject({ status: 'off', expiresAt: undefined, error })
})

test('it plays while the wallet is on another chain, and a stop outlasts a disconnect', async () => {
  const contracts: Address[] = []
  const { chain, vault } = await startVault({
    wallet: 'wrong-chain',
    providerOptions: { playAccount: { allowance, contracts } },
  })
  contracts.push(vault.address)
  const hook = record(chain, () => ({
    play: usePlayAccount(),
    writer: useShieldedWrite({ ...vault, functionName: 'touch' }),
  }))
  await eventually(() => expect(hook.now.play.status).toBe('off'))
  expect(await act(() => hook.now.play.start())).toBe(true)
  expect(hook.wallet.status).toBe('wrong-chain')
  expect(await act(() => hook.now.writer.writeAsync())).toMatchObject({ status: 'success' })
  const refused = await outcomeOf(() => hook.now.writer.writeAsync({ signer: 'wallet' }))
  expect(refused).toMatchObject({ name: 'WalletNotReadyError' })

  const address = hook.now.play.address as Address
  const stopping = hook.now.play.stop()
  await chain.disconnect()
  expect(await act(() => stopping)).toBe(true)
  expect(await chain.publicClient.getBalance({ address })).toBeLessThan(parseEther('0.0002'))
  expect(hook.now.play.status).toBe('disconnected')
})

test('without the option, the hook says what to add', async () => {
  const hook = await recordReady(await startChain(), () => {
    try {
      // biome-ignore lint/correctness/useHookAtTopLevel: it always throws here
      return usePlayAccount()
    } catch (error) {
      return error
    }
  })
  expect(String(hook.now)).toContain('playAccount: { allowance, contracts }')
})
