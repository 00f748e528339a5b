import { revokeSignIns } from '@shieldkit/viem-shielded'
import { tenDevnet } from '@shieldkit/viem-shielded/ten'
import { act } from '@testing-library/react'
import { expect, test } from 'vitest'
import { startLobby } from '../../test/lobby.js'
import {
  aliceSecret,
  bobSecret,
  eventually,
  recordReady,
  untilIdle,
  vaultDeployment,
} from '../../test/vault.js'
import {
  type UseSignInParameters,
  useShieldedRead,
  useShieldedReads,
  useShieldedStatus,
  useShieldedWrite,
  useSignIn,
} from '../index.js'

async function setUp(
  options: Parameters<typeof startLobby>[0] = {},
  settings: Partial<UseSignInParameters> = {},
) {
  const context = await startLobby(options)
  const { chain, lobby, put } = context
  await put(0, aliceSecret)
  const shown = { address: lobby.address }
  const mount = () =>
    recordReady(chain, () => ({
      ...useSignIn({ ...lobby, ...settings }),
      mine: useShieldedRead({ ...lobby, ...shown, functionName: 'mine' }),
      list: useShieldedReads({ contracts: [{ ...lobby, ...shown, functionName: 'viewer' }] }),
      me: useShieldedStatus({ contract: shown.address }).address,
      write: useShieldedWrite({ ...lobby, functionName: 'put' }),
    }))
  const hook = await mount()
  const until = (status: string, on = hook) => eventually(() => expect(on.now.status).toBe(status))
  async function signIn() {
    await until('signed-out')
    expect(await act(() => hook.now.signIn())).toBe(true)
    await eventually(() => expect(hook.now.mine.data).toBe(aliceSecret))
  }
  const getCache = () => chain.queryClient.getQueryCache().getAll()
  const holds = (secret: bigint) => getCache().some(({ state }) => state.data === secret)
  return { ...context, hook, shown, mount, until, signIn, holds }
}

function createStorage() {
  const items = new Map<string, string>()
  return {
    items,
    getItem: (name: string) => items.get(name),
    setItem: (name: string, value: string) => items.set(name, value),
    removeItem: (name: string) => items.delete(name),
  }
}

test('one prompt, and the hooks read as the wallet and watch, on the testnet profile', async () => {
  const { chain, hook, put, signIn } = await setUp({ devnode: { profile: 'testnet' } })
  expect(hook.now.mine.needsSignature).toBe(true)
  await signIn()
  expect(hook.now).toMatchObject({ status: 'signed-in', me: chain.accounts[0], error: null })
  expect(hook.now.expiresAt).toBeGreaterThan(Date.now())
  await eventually(() => expect(hook.now.list.data?.[0].result).toBe(chain.accounts[0]))
  await put(0, 7n)
  await eventually(() => expect(hook.now.mine.data).toBe(7n))
  expect(chain.promptCount).toBe(1)
  expect(localStorage.length + sessionStorage.length).toBe(0)

  await act(() => hook.now.write.writeAsync({ args: [8n] }))
  await eventually(() => expect(hook.now.mine.data).toBe(8n))
  expect(chain.promptCount).toBe(2)
})

test('a table that is made later is covered, and a contract without SignIn is not', async () => {
  const { chain, hook, shown, put, openTable, signIn } = await setUp()
  await signIn()
  const table = await openTable()
  await put(0, 5n, table.address)
  shown.address = table.address
  const from = hook.renders.length
  hook.rerender()
  await eventually(() => expect(hook.now.mine.data).toBe(5n))
  expect(hook.renders.slice(from).filter(({ value }) => value.mine.needsSignature)).toEqual([])

  const vault = await chain.deploy(vaultDeployment)
  shown.address = vault.address
  hook.rerender()
  await eventually(() => expect(hook.now.mine.needsSignature).toBe(true))
  const other = await recordReady(chain, () => useSignIn(vault))
  await eventually(() => expect(other.now.status).toBe('unsupported'))
  expect(await act(() => other.now.signIn())).toBe(false)
  expect(other.now.error?.message).toContain('inherits SignIn')
  expect(chain.promptCount).toBe(1)
})

test('signOut() drops the secrets, also those that the wallet revealed before', async () => {
  const { chain, hook, signIn, holds } = await setUp()
  await act(() => hook.now.mine.refetch())
  await signIn()
  await act(() => hook.now.signOut())
  await untilIdle(chain)
  expect(hook.now.status).toBe('signed-out')
  expect(hook.now.mine).toMatchObject({ data: undefined, needsSignature: true })
  expect(holds(aliceSecret)).toBe(false)
  expect(chain.promptCount).toBe(2)
})

test.each(['expiry', 'revocation'])('%s ends it with no prompt', async (cause) => {
  const { chain, lobby, hook, signIn, until, holds } = await setUp(
    {},
    cause === 'expiry' ? { expiresIn: 4 } : {},
  )
  await signIn()
  if (cause === 'revocation') await revokeSignIns(await chain.getWalletClient(0), lobby)
  await until('signed-out')
  await untilIdle(chain)
  expect(hook.now.mine).toMatchObject({ data: undefined, needsSignature: true })
  expect(holds(aliceSecret)).toBe(false)
  expect(chain.promptCount).toBe(1)
})

test('a stored sign-in outlasts the page, but not a change of account', async () => {
  const storage = createStorage()
  const { chain, hook, mount, put, signIn, until, holds } = await setUp({}, { storage })
  await put(1, bobSecret)
  await signIn()
  hook.unmount()
  const reloaded = await mount()
  await eventually(() => expect(reloaded.now.mine.data).toBe(aliceSecret))
  expect(reloaded.renders.map(({ value }) => value.status)).not.toContain('signed-out')

  await chain.switchAccount(1)
  await until('signed-out', reloaded)
  const asBob = reloaded.renders.filter(({ wallet }) => wallet.address === chain.accounts[1])
  expect(asBob.filter(({ value }) => value.mine.data !== undefined)).toEqual([])
  expect(holds(aliceSecret)).toBe(false)
  expect(storage.items.size).toBe(0)
  expect(chain.promptCount).toBe(1)
})

test('a rejection can be tried again, and two clicks share a prompt', async () => {
  const { chain, hook, until } = await setUp()
  await until('signed-out')
  chain.rejectNextPrompt()
  expect(await act(() => hook.now.signIn())).toBe(false)
  expect(hook.now.error?.name).toBe('UserRejectedRequestError')
  await act(() => Promise.all([hook.now.signIn(), hook.now.signIn()]))
  expect(hook.now).toMatchObject({ status: 'signed-in', error: null })
  expect(chain.promptCount).toBe(2)
})

test('on TEN it asks for nothing', async () => {
  const { chain, lobby } = await startLobby({ chain: tenDevnet })
  const hook = await recordReady(chain, () => useSignIn(lobby))
  await eventually(() => expect(hook.now.status).toBe('unneeded'))
  expect(await act(() => hook.now.signIn())).toBe(true)
  expect(chain.promptCount).toBe(0)
})
