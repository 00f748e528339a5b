// @vitest-environment node
import { createDevnode } from '@shieldkit/devnode'
import { serve } from '@shieldkit/devnode/server'
import { devnet, withEndpoint } from '@shieldkit/viem-shielded'
import { createClient, createWalletClient, custom, webSocket } from 'viem'
import { privateKeyToAccount } from 'viem/accounts'
import { expect, onTestFinished, test, vi } from 'vitest'
import { createBlockWatcher } from './createBlockWatcher.js'
import type { Head } from './createChainTracker.js'

const until = (check: () => unknown) => vi.waitFor(check, { timeout: 30_000, interval: 5 })

async function start(pollingInterval: number) {
  const node = await createDevnode()
  const server = await serve(node, { port: 0 })
  const socket = webSocket(server.url.replace('http', 'ws'), { reconnect: { delay: 50 } })
  const client = createClient({ chain: devnet, transport: withEndpoint(socket), pollingInterval })
  const rpcClient = await socket({}).value?.getRpcClient()
  const subscribe = vi.spyOn(client.transport, 'subscribe')
  const blocks = createBlockWatcher(client)
  const heads: Head[] = []
  const stop = blocks.subscribe((head) => head && heads.push(head))
  onTestFinished(async () => {
    stop()
    rpcClient?.close()
    await server.close()
    await node.close()
  })
  await until(() => expect(subscribe).toHaveResolved())
  const reaches = (number: bigint) => until(() => expect(heads.at(-1)?.number).toBe(number))
  return { node, blocks, heads, rpcClient, reaches }
}

test('takes blocks as a WebSocket pushes them, with no poll', async () => {
  const { node, reaches } = await start(600_000)
  for (const number of [1n, 2n]) {
    await node.request({ method: 'evm_mine' })
    await reaches(number)
  }
})

test('fills the gap that a lost socket leaves', async () => {
  const { node, blocks, heads, rpcClient, reaches } = await start(50)
  const account = privateKeyToAccount(node.accounts[0]?.privateKey ?? '0x')
  const wallet = createWalletClient({ account, chain: devnet, transport: custom(node) })
  rpcClient?.socket.close()
  await node.request({ method: 'evm_mine' })
  await wallet.sendTransaction({ to: account.address })
  await node.request({ method: 'anvil_mine', params: ['0x3'] })
  await reaches(5n)
  const [first, last] = [heads[0], heads.at(-1) as Head]
  expect(await blocks.listUsedBlocks(0n, last)).toEqual([2n])
  expect(last.era).toBe(first?.era)
})
