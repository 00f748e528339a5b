import { devnet } from '@shieldkit/viem-shielded'
import { act } from '@testing-library/react'
import { createWalletClient, custom, type EIP1193Provider, type Hex, verifyMessage } from 'viem'
import { expect, test, vi } from 'vitest'
import { createConfig } from 'wagmi'
import { disconnect, sendTransaction } from 'wagmi/actions'
import { createApp } from '../../test/app.js'
import {
  eventually,
  outcomeOf,
  record,
  recordReady,
  startChain,
  startVault,
} from '../../test/vault.js'
import { type BurnerParameters, burner, useBurner, useShieldedRead } from '../index.js'
import type { TestChain } from '../testing/index.js'

const twoKeys = ({ node }: TestChain) =>
  node.accounts.slice(0, 2).map(({ privateKey }) => privateKey)

const load = ({ node }: TestChain, parameters?: BurnerParameters) =>
  createApp(
    createConfig({
      chains: [devnet],
      connectors: [burner(parameters)],
      transports: { [devnet.id]: custom(node) },
    }),
  )

test('connects on a switch, and reads as each account by itself', async () => {
  const { chain, vault } = await startVault()
  const hook = record(load(chain, { privateKeys: twoKeys(chain) }), () => ({
    ...useBurner(),
    caller: useShieldedRead({ ...vault, functionName: 'caller' }).data,
  }))
  await hook.until('disconnected')
  expect(hook.now.accounts).toEqual(chain.accounts.slice(0, 2))
  for (const account of [chain.accounts[1], chain.accounts[0]]) {
    await act(() => hook.now.switchAccount(account))
    await eventually(() => expect(hook.now.caller).toBe(account))
  }
  const stranger = `0x${'12'.repeat(20)}` as const
  expect(await outcomeOf(() => hook.now.switchAccount(stranger))).toMatchObject({
    name: 'UnknownAccountError',
  })
})

test('remembers its account and a disconnect across reloads, and stores no given key', async () => {
  const chain = await startChain()
  const privateKeys = twoKeys(chain)
  const first = record(load(chain, { privateKeys }), useBurner)
  await first.until('disconnected')
  await act(() => first.now.switchAccount(chain.accounts[1]))
  first.unmount()

  const app = load(chain, { privateKeys })
  const second = await recordReady(app, useBurner)
  expect(second.wallet.address).toBe(chain.accounts[1])
  const stored = JSON.stringify({ ...localStorage })
  expect(stored).toContain(chain.accounts[1])
  for (const key of privateKeys) expect(stored).not.toContain(key.slice(2))
  await act(() => disconnect(app.config))
  second.unmount()

  await record(load(chain, { privateKeys }), useBurner).until('disconnected')
})

test('with no keys it makes one for each id, and keeps it', async () => {
  const chain = await startChain()
  const accountsOf = (id?: string) => record(load(chain, { id }), useBurner).now.accounts
  expect(accountsOf()).toHaveLength(1)
  expect(accountsOf()).toEqual(accountsOf())
  expect(accountsOf('second')).not.toEqual(accountsOf())
})

test.each(['0x12', `0x${'00'.repeat(32)}`, `0x${'ff'.repeat(32)}`])(
  'a stored key of %s is replaced',
  async (stored) => {
    localStorage.setItem('shieldkit.burner.key.v1', stored)
    expect(record(load(await startChain()), useBurner).now.accounts).toHaveLength(1)
  },
)

test('with storage blocked, its key lasts as long as the page', async () => {
  const app = load(await startChain())
  vi.stubGlobal('localStorage', undefined)
  expect(record(app, useBurner).now.accounts).toEqual(record(app, useBurner).now.accounts)
})

test("serves wagmi's actions, and other libraries through its provider", async () => {
  const chain = await startChain()
  const [account, to] = chain.accounts
  const app = load(chain, { privateKeys: twoKeys(chain) })
  const provider = (await app.config.connectors[0]?.getProvider()) as EIP1193Provider
  const client = createWalletClient({ account, chain: devnet, transport: custom(provider) })
  await expect(client.signMessage({ message: 'hi' })).rejects.toThrow(/Connect the wallet first/)
  const hook = record(app, useBurner)
  await hook.until('disconnected')
  await act(() => hook.now.switchAccount(account))

  const before = await chain.publicClient.getBalance({ address: to })
  await sendTransaction(app.config, { to, value: 1n })
  await client.sendTransaction({ to, value: 2n })
  expect(await chain.publicClient.getBalance({ address: to })).toBe(before + 3n)
  const signature = await client.signMessage({ message: 'hi' })
  expect(await verifyMessage({ address: account, message: 'hi', signature })).toBe(true)
  await expect(client.switchChain({ id: 1 })).rejects.toMatchObject({ code: 4902 })
})

test('a bad key is named by its position, and not quoted', () => {
  const good = `0x${'11'.repeat(32)}` as const
  for (const bad of ['0xc0ffee', 'c0ffee'.padEnd(66, '1'), undefined]) {
    const make = () => burner({ privateKeys: [good, bad as Hex] })
    expect(make).toThrow(/privateKeys\[1\] is not a private key/)
    expect(make).not.toThrow(/c0ffee/)
  }
  expect(() => burner({ privateKeys: [] })).toThrow(/no private keys/)
})
