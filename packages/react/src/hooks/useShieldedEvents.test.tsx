import { inspect } from 'node:util'
import { devnet } from '@shieldkit/viem-shielded'
import { dehydrate } from '@tanstack/react-query'
import { act } from '@testing-library/react'
import { numberToHex, parseAbi, RpcRequestError } from 'viem'
import { expect, test } from 'vitest'
import { startDiary } from '../../test/diary.js'
import { intercept } from '../../test/endpoint.js'
import {
  eventually,
  failRequests,
  record,
  recordReady,
  secretUrl,
  startChain,
} from '../../test/vault.js'
import { useShieldedEvents } from '../index.js'

const abi = parseAbi(['event Saved(address indexed account)'])
const refusal = { code: -32000, message: 'range too wide' }

test.each([
  ['NodeUnreachableError', undefined],
  ['RequestFailedError', new RpcRequestError({ url: secretUrl, body: {}, error: refusal })],
])('a failed lookup is a %s that does not quote the URL', async (name, thrown) => {
  const chain = await startChain()
  failRequests(chain, 'eth_getLogs', thrown)
  const hook = await recordReady(chain, () =>
    useShieldedEvents({ abi, address: chain.accounts[1] }),
  )
  await eventually(() => expect(hook.now.error?.name).toBe(name))
  expect(inspect(hook.now.error, { depth: null })).not.toContain(secretUrl)
})

test('a bad filter is not reported as a failure of the node', async () => {
  const chain = await startChain()
  const filter = { eventName: 'Saved', args: { account: '0x12' } } as const
  const hook = await recordReady(chain, () =>
    useShieldedEvents({ abi, address: chain.accounts[1], ...filter }),
  )
  await eventually(() => expect(hook.now.error?.name).toBe('InvalidAddressError'))
})

/** A diary on Seismic with no wallet, and three entries 100 blocks apart. */
async function startEntries() {
  const started = await startDiary({ chain: devnet, wallet: 'disconnected' })
  for (const entry of [1n, 2n, 3n]) {
    await started.chain.node.request({ method: 'anvil_mine', params: [numberToHex(99)] })
    await started.write(0, entry)
  }
  const useEntries = (options = {}) =>
    useShieldedEvents({
      ...started.diary,
      ...options,
      eventName: 'Written',
      query: { select: (logs) => logs.map(({ args }) => args.page) },
    })
  return { ...started, useEntries }
}

test('on Seismic a visitor sees the events live, and connecting changes nothing', async () => {
  const { chain, write, useEntries } = await startEntries()
  const hook = record(chain, useEntries)
  await eventually(() => expect(hook.now).toMatchObject({ data: [1n, 2n, 3n], progress: 1 }))
  const from = hook.renders.length
  await write(0, 4n)
  await eventually(() => expect(hook.now.data).toEqual([1n, 2n, 3n, 4n]))
  await chain.connect()
  await hook.until('ready')
  expect(hook.renders.slice(from).filter(({ value }) => !value.data)).toEqual([])
  expect(dehydrate(chain.queryClient).queries).toEqual([])
})

test('with blockRange, older pages come on request, each event once and in order', async () => {
  const { chain, write, useEntries } = await startEntries()
  const hook = record(chain, () => useEntries({ blockRange: 40n }))
  await eventually(() => expect(hook.now).toMatchObject({ data: [3n], hasOlder: true }))
  await act(() => Promise.all([hook.now.fetchOlder(), hook.now.fetchOlder(), write(0, 4n)]))
  await eventually(() => expect(hook.now.data).toEqual([2n, 3n, 4n]))
  expect(hook.now.progress).toBeCloseTo(0.4, 1)

  const outage = failRequests(chain, 'eth_getLogs')
  await act(() => hook.now.fetchOlder())
  expect(hook.now).toMatchObject({
    data: [2n, 3n, 4n],
    olderError: { name: 'NodeUnreachableError' },
  })
  outage.end()
  await act(() => Promise.all([hook.now.fetchOlder(), hook.now.refetch()]))
  await act(() => hook.now.fetchOlder())
  await eventually(() =>
    expect(hook.now).toMatchObject({ data: [1n, 2n, 3n, 4n], hasOlder: false, olderError: null }),
  )
})

test('behind a limit on ranges, the newest events show first and the rest follow', async () => {
  const { chain, useEntries } = await startEntries()
  intercept(chain, (request, pass) => {
    const { fromBlock, toBlock } = Object(request.params?.[0])
    if (request.method !== 'eth_getLogs' || !(toBlock - fromBlock >= 80)) return pass(request)
    throw Object.assign(new Error('query exceeds max block range 80'), { code: -32602 })
  })
  const hook = record(chain, useEntries)
  await eventually(() => expect(hook.now).toMatchObject({ data: [1n, 2n, 3n], hasOlder: false }))
  expect(hook.renders.find(({ value }) => value.data)?.value).toMatchObject({
    data: [3n],
    isFetchingOlder: true,
  })
})

test('the search starts at the block that the contract was created in', async () => {
  const { chain, useEntries } = await startEntries()
  const starts: number[] = []
  intercept(chain, (request, pass) => {
    const [filter] = (request.params ?? []) as [{ fromBlock: string }]
    if (request.method === 'eth_getLogs') starts.push(Number(filter.fromBlock))
    return pass(request)
  })
  const hook = record(chain, () => useEntries({ blockCreated: 150, watch: false }))
  await eventually(() => expect(hook.now).toMatchObject({ data: [2n, 3n], hasOlder: false }))
  expect(starts).toEqual([150])
})

test('the events of a reverted snapshot go', async () => {
  const { chain, write, useEntries } = await startEntries()
  const hook = record(chain, useEntries)
  const snapshot = await chain.node.request({ method: 'evm_snapshot' })
  await eventually(() => expect(hook.now.data).toEqual([1n, 2n, 3n]))
  await write(0, 4n)
  await eventually(() => expect(hook.now.data).toEqual([1n, 2n, 3n, 4n]))
  await chain.node.request({ method: 'evm_revert', params: [snapshot] })
  await eventually(() => expect(hook.now.data).toEqual([1n, 2n, 3n]))
})
