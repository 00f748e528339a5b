import { treadContract } from '@shieldkit/viem-shielded'
import { act } from '@testing-library/react'
import { type Address, isAddressEqual, parseEther } from 'viem'
import { expect, onTestFinished, test, vi } from 'vitest'
import { startLobby } from '../../test/lobby.js'
import { aliceSecret, eventually, outcomeOf, recordReady, untilIdle } from '../../test/vault.js'
import {
  usePlayAccount,
  useShieldedRead,
  useShieldedStatus,
  useShieldedWrite,
  useSignIn,
} from '../index.js'

const stake = parseEther('1')

test('one prompt, and it stakes and plays as the wallet at a new table, on the testnet profile', async () => {
  const { chain, lobby, openTable } = await startLobby({
    devnode: { profile: 'testnet' },
    providerOptions: {
      playAccount: {
        allowance: parseEther('0.1'),
        stake,
        signIn: { address: undefined },
        contracts: (address, client): boolean | Promise<boolean> =>
          isAddressEqual(address, lobby.address) ||
          treadContract(client, { ...lobby, functionName: 'isTable', args: [address] }),
      },
    },
  })
  const shown: { address: Address } = { address: lobby.address }
  const hook = await recordReady(chain, () => ({
    play: usePlayAccount(),
    signIn: useSignIn(lobby),
    me: useShieldedStatus({ contract: shown.address }).address,
    mine: useShieldedRead({ ...lobby, ...shown, functionName: 'mine' }),
    write: useShieldedWrite().writeAsync,
  }))
  expect(await act(() => hook.now.play.start())).toBe(true)
  await eventually(() => expect(hook.now.signIn.status).toBe('signed-in'))

  const table = await openTable()
  await act(() => hook.now.write({ ...table, functionName: 'stake', args: ['0x'], value: stake }))
  await act(() => hook.now.write({ ...table, functionName: 'put', args: [aliceSecret] }))
  shown.address = table.address
  hook.rerender()
  await eventually(() => expect(hook.now.mine.data).toBe(aliceSecret))
  const [me] = chain.accounts
  expect(
    await treadContract(chain.publicClient, { ...table, functionName: 'stakes', args: [me] }),
  ).toBe(stake)
  expect(new Set(hook.renders.map(({ value }) => value.me ?? me))).toEqual(new Set([me]))
  expect(chain.promptCount).toBe(1)

  await act(() => hook.now.signIn.signOut())
  await untilIdle(chain)
  expect([hook.now.signIn.status, hook.now.play.status]).toEqual(['signed-out', 'unfinished'])
  expect(hook.now.mine).toMatchObject({ data: undefined, needsSignature: true })
})

test('a function that throws fails that call, and a fallback to the wallet says so', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  onTestFinished(() => warn.mockRestore())
  let answer = (): boolean => {
    throw new Error('No lobby yet.')
  }
  const { chain, lobby } = await startLobby({ playAccount: { contracts: () => answer() } })
  const hook = await recordReady(chain, () => useShieldedWrite({ ...lobby, functionName: 'put' }))
  const put = () => outcomeOf(() => hook.now.writeAsync({ args: [1n] }))
  expect(String(await put())).toContain('No lobby yet.')
  answer = () => true
  expect(await put()).toMatchObject({ status: 'success' })
  expect([chain.promptCount, warn.mock.calls]).toEqual([0, []])
  answer = () => false
  await put()
  await put()
  expect(chain.promptCount).toBe(2)
  expect(warn.mock.calls).toEqual([[expect.stringContaining(`${lobby.address} go to the wallet`)]])
})

test('an entry that is no address leaves the others playing', async () => {
  const contracts: Address[] = ['0xoops']
  const { chain, lobby } = await startLobby({
    providerOptions: { playAccount: { allowance: stake, contracts } },
  })
  contracts.push(lobby.address)
  const hook = await recordReady(chain, () => ({ ...usePlayAccount(), ...useShieldedWrite(lobby) }))
  await act(() => hook.now.start())
  await act(() => hook.now.writeAsync({ functionName: 'put', args: [1n] }))
  expect(chain.promptCount).toBe(0)
})
