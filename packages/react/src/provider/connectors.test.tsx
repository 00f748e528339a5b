import { createDevnode } from '@shieldkit/devnode'
import { serve } from '@shieldkit/devnode/server'
import { devnet } from '@shieldkit/viem-shielded'
import { act } from '@testing-library/react'
import { type Chain, custom, type EIP1193Provider, http, parseEther } from 'viem'
import { mainnet } from 'viem/chains'
import { describe, expect, onTestFinished, test } from 'vitest'
import { createConfig, injected, mock } from 'wagmi'
import { connectFirst, createApp } from '../../test/app.js'
import {
  changes,
  eventually,
  record,
  recordReady,
  startChain,
  startVault,
} from '../../test/vault.js'
import { burner, useShieldedRead } from '../index.js'

const nothing = () => null

describe.each([{ ssr: false }, { ssr: true }])('a reload with ssr: $ssr', ({ ssr }) => {
  /** Connects an extension once, and returns the way to load the page again. */
  async function connectOnce() {
    const { node, accounts } = await startChain()
    const wallet = { getAccounts: async (): Promise<string[]> => [accounts[0]] }
    const request = ({ method }: { method: string }) =>
      method === 'eth_chainId' ? node.request({ method }) : wallet.getAccounts()
    const provider = { request, on() {}, removeListener() {} } as unknown as EIP1193Provider
    const load = () =>
      createApp(
        createConfig({
          chains: [devnet],
          connectors: [
            injected({
              target: { id: 'extension', name: 'Extension', provider },
              shimDisconnect: false,
            }),
          ],
          transports: { [devnet.id]: custom(node) },
          ssr,
        }),
      )
    const first = await recordReady(load(), nothing)
    first.unmount()
    return { wallet, load, address: accounts[0] }
  }

  test('a slow wallet is connecting, not disconnected, and then ready', async () => {
    const { wallet, load, address } = await connectOnce()
    let answer = (_accounts: string[]) => {}
    const accounts = new Promise<string[]>((resolve) => {
      answer = resolve
    })
    wallet.getAccounts = () => accounts
    const hook = record(load(), nothing)
    await hook.until('connecting')
    expect(hook.wallet).toMatchObject({ loaded: true, address: null, walletClient: null })
    answer([address])
    await hook.until('ready')
    expect(changes(hook.renders.map(({ wallet }) => wallet.status))).toEqual([
      'initialising',
      'connecting',
      'ready',
    ])
  })

  test('a locked wallet ends as disconnected, and its stored address is never shown', async () => {
    const { wallet, load } = await connectOnce()
    wallet.getAccounts = async () => []
    const hook = record(load(), nothing)
    await hook.until('disconnected')
    expect(hook.renders.filter(({ wallet }) => wallet.address || wallet.error)).toEqual([])
  })
})

test("wagmi's mock connector reads privately, over HTTP", async () => {
  const { chain, vault } = await startVault()
  const server = await serve(chain.node, { port: 0 })
  onTestFinished(server.close)
  const served = { ...devnet, rpcUrls: { default: { http: [server.url] } } }
  const connectors = [
    mock({ accounts: [chain.accounts[1]], features: { defaultConnected: true, reconnect: true } }),
  ]
  const app = createApp(
    createConfig({ chains: [served], connectors, transports: { [devnet.id]: http() } }),
  )
  const hook = await recordReady(app, () => useShieldedRead({ ...vault, functionName: 'caller' }))
  expect((await act(() => hook.now.refetch())).data).toBe(chain.accounts[1])
})

test('an ordinary chain listed first is the wrong chain, and is never asked anything', async () => {
  const { node } = await startChain()
  const asked: unknown[] = []
  const chains: [Chain, Chain] = [mainnet, devnet]
  const config = createConfig({
    chains,
    connectors: [burner()],
    transports: {
      1: custom({ request: async (args) => asked.push(args) }),
      [devnet.id]: custom(node),
    },
  })
  const hook = record(createApp(config), nothing)
  await hook.until('disconnected')
  await act(() => connectFirst(config))
  await hook.until('wrong-chain')
  expect(await hook.wallet.publicClient?.getChainId()).toBe(devnet.id)
  expect(asked).toEqual([])
})

test('a node that restarts with a new key and no history is used without a reload', async () => {
  let node = await createDevnode()
  onTestFinished(() => node.close())
  const privateKeys = node.accounts.map(({ privateKey }) => privateKey).slice(0, 1)
  const transport = custom({ request: (args) => node.request(args) }, { retryCount: 0 })
  const config = createConfig({
    chains: [devnet],
    connectors: [burner({ privateKeys })],
    transports: { [devnet.id]: transport },
  })
  await connectFirst(config)
  const hook = await recordReady(createApp(config), nothing)
  const to = `0x${'12'.repeat(20)}` as const
  const pay = () =>
    hook.wallet.walletClient?.sendShieldedTransaction({ to, data: '0x01', value: parseEther('1') })
  await pay()
  await node.close()
  await expect(pay()).rejects.toThrow(/did not answer/)
  node = await createDevnode({ networkKey: `0x${'42'.repeat(32)}` })
  await pay()
  await eventually(async () =>
    expect(await hook.wallet.publicClient?.getBalance({ address: to })).toBe(parseEther('1')),
  )
})
