import { deployArtifact } from '@shieldkit/devnode'
import { compile } from '@shieldkit/solidity'
import { createPublicClient, numberToHex, parseAbi, parseAbiItem } from 'viem'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { createLink } from '../../../test/link.js'
import { failure, startNode } from '../../../test/setup.js'
import { answerFrom, startStaleNode } from '../../../test/staleNode.js'
import { rpcError } from '../../../test/wallet.js'
import * as shielded from '../../index.js'
import { tenDevnet, tenNode } from '../../ten/index.js'

const source = `pragma solidity ^0.8.24;
  contract Bell {
    event Rung(address indexed by, uint256 id);
    function ring(uint256 id) external { emit Rung(msg.sender, id); }
  }`
const { Bell } = (await compile({ sources: { 'Bell.sol': source } })).contracts
const event = parseAbiItem('event Rung(address indexed by, uint256 id)')

const until = (condition) => vi.waitUntil(condition, { timeout: 30_000 })
const idsOf = (logs) => logs.map(({ args, removed }) => Number(args.id) * (removed ? -1 : 1))
const isRange = (method, params) => method === 'eth_getLogs' && !params[0].blockHash
const sizeOf = ([{ fromBlock, toBlock }]) => toBlock - fromBlock + 1

/** The events come from the node's own account, so that the client sees no receipt. */
async function setUp(options = {}) {
  const node = await startNode(options)
  const link = createLink(node)
  const { abi, address } = await deployArtifact(node, Bell)
  const cheat = (method, ...params) => node.request({ method, params })
  const isTen = options.network === 'ten'
  const client = await shielded.createShieldedWalletClient({
    chain: isTen ? tenDevnet : shielded.devnet,
    transport: isTen ? tenNode(link.transport) : link.transport,
    privateKey: node.accounts[0].privateKey,
    pollingInterval: 10,
  })
  async function ring(...ids) {
    for (const id of ids) {
      const data = shielded.encodeShieldedFunctionData({ abi, functionName: 'ring', args: [id] })
      await cheat('eth_sendTransaction', { from: client.account.address, to: address, data })
    }
  }
  const bell = shielded.getShieldedContract({ abi, address, client })
  return { node, link, client, abi, address, bell, ring, cheat }
}

const histories = {
  getEvents: ({ bell }, range) => bell.getEvents.Rung({}, range),
  getLogs: ({ client, address }, range) => client.getLogs({ address, event, ...range }),
  getContractEvents: ({ client, abi, address }, range) =>
    client.publicClient.getContractEvents({ abi, address, ...range }),
}

const watchers = {
  "a contract's watchEvent": ({ bell }, options) => bell.watchEvent.Rung({}, options),
  watchEvent: ({ client, address }, options) => client.watchEvent({ address, event, ...options }),
  watchContractEvent: ({ client, abi, address }, options) =>
    client.watchContractEvent({ abi, address, ...options }),
}

/** Starts a watcher, and waits until it has polled. */
async function record(context, watch = watchers.watchEvent, options = {}) {
  const seen = { batches: [], errors: [], ids: () => idsOf(seen.batches.flat()) }
  const before = context.link.traffic.length
  const onLogs = (logs) => seen.batches.push(logs)
  onTestFinished(
    watch(context, { onLogs, onError: (error) => seen.errors.push(error), ...options }),
  )
  await until(() => context.link.traffic.length > before + 8)
  return seen
}

function capRange(link, size, code = -32602, message = `query exceeds max block range ${size}`) {
  link.intercept = ({ method, params }, forward) =>
    isRange(method, params) && sizeOf(params) > size
      ? Promise.reject(rpcError(code, message))
      : forward()
}

describe.each(Object.entries(histories))('%s', (_, getHistory) => {
  test.each([1, 40])('is whole when a node %i blocks behind answers for it', async (lag) => {
    const context = await setUp()
    const ids = Array.from({ length: lag + 1 }, (_, id) => id)
    await context.ring(0)
    const stale = await startStaleNode(context.node)
    await context.ring(...ids.slice(1))
    const countLeft = answerFrom(context.link, stale, isRange)
    expect(idsOf(await getHistory(context, { fromBlock: 0n }))).toEqual(ids)
    expect(countLeft()).toBe(0)
  })

  test("pages a capped range, and gives what viem's own action does", async () => {
    const context = await setUp()
    await context.ring(1, 2, 3, 4, 5, 6, 7)
    const viem = createPublicClient({ transport: context.link.transport })
    const ranges = [
      { fromBlock: 'earliest' },
      { fromBlock: 3n, toBlock: 7n },
      {},
      { fromBlock: 99n },
    ]
    const expected = await Promise.all(ranges.map((range) => viem.getLogs({ event, ...range })))
    capRange(context.link, 2)
    for (const [index, range] of ranges.entries())
      expect(await getHistory(context, range)).toEqual(expected[index])
    expect(expected.map(({ length }) => length)).toEqual([7, 5, 1, 0])
  })
})

test('history is whole even if every range goes to a node that is behind', async () => {
  const context = await setUp()
  const stale = await startStaleNode(context.node)
  await context.ring(1, 2)
  await context.cheat('anvil_mine', 100)
  answerFrom(context.link, stale, isRange, Infinity)
  expect(idsOf(await histories.getLogs(context, { fromBlock: 0n }))).toEqual([1, 2])
  // The empty blocks cost one request between them.
  expect(context.link.sent('eth_getLogs').length).toBeLessThan(10)
})

test('history reaches the last receipt when the head comes from a node that is behind', async () => {
  const context = await setUp()
  const stale = await startStaleNode(context.node)
  await context.client.waitForTransactionReceipt({ hash: await context.bell.write.ring([1n]) })
  answerFrom(context.link, stale, (_, params) => params?.[0] === 'latest', Infinity)
  expect(idsOf(await histories.getEvents(context, { fromBlock: 0n }))).toEqual([1])
})

test.each([
  [-32005, 'query returned more than 10000 results'],
  [-32600, 'You can make eth_getLogs requests with up to a 10 block range.'],
  [-32000, 'block range is too wide'],
  [-32602, 'Log response size exceeded.'],
  [-32614, 'eth_getLogs is limited to a 10,000 range'],
])('a range shrinks after %i "%s", which is not asked again', async (code, message) => {
  const context = await setUp()
  await context.ring(1, 2, 3)
  capRange(context.link, 3, code, message)
  expect(idsOf(await histories.getLogs(context, { fromBlock: 0n }))).toEqual([1, 2, 3])
  expect(context.link.sent('eth_getLogs').filter(({ error }) => error)).toHaveLength(1)
})

test('a rate limit is its own error, and shrinks no range', async () => {
  const context = await setUp()
  await context.ring(1)
  capRange(context.link, 0, -32005, 'rate limit exceeded for this block range')
  expect((await failure(histories.getLogs(context, { fromBlock: 0n }))).name).toBe('RateLimitError')
  expect(new Set(context.link.sent('eth_getLogs').map(({ params }) => sizeOf(params))).size).toBe(1)
})

test('pages come newest first, join up, and count to 1', async () => {
  const { client, abi, address, ring, link } = await setUp()
  await ring(1, 2, 3, 4, 5, 6)
  const pages = []
  const query = { abi, address, fromBlock: 2n, blockRange: 4n }
  do {
    const toBlock = pages.at(-1)?.nextToBlock
    pages.push(await shielded.getContractEventsPage(client, { ...query, toBlock }))
    capRange(link, 1)
  } while (pages.at(-1).nextToBlock !== undefined)
  expect(pages.map(({ events, ...page }) => [idsOf(events), ...Object.values(page)])).toEqual([
    [[3, 4, 5, 6], 4n, 7n, 3n, 4 / 6],
    [[2], 3n, 3n, 2n, 5 / 6],
    [[1], 2n, 2n, undefined, 1],
  ])
  const error = await failure(shielded.getContractEventsPage(client, { ...query, blockRange: 0n }))
  expect(error.message).toContain('blockRange')
})

test('on a chain of 65 million blocks, the first page takes a few requests', async () => {
  const { client, abi, address, ring, link } = await setUp()
  await ring(1, 2)
  const offset = 65_000_000
  const shift = (value, by) => (/^0x/.test(value) ? numberToHex(Math.max(+value + by, 0)) : value)
  link.intercept = async ({ method, params: [first, ...rest] }) => {
    const request = (parameter) => link.node.request({ method, params: [parameter, ...rest] })
    if (method === 'eth_getBlockByNumber') {
      const block = await request(shift(first, -offset))
      return { ...block, number: shift(block.number, offset) }
    }
    if (sizeOf([first]) > 100_000) throw rpcError(-32602, 'query exceeds max block range 100000')
    const [fromBlock, toBlock] = [first.fromBlock, first.toBlock].map((at) => shift(at, -offset))
    const logs = await request({ ...first, fromBlock, toBlock })
    return logs.map((log) => ({ ...log, blockNumber: shift(log.blockNumber, offset) }))
  }
  link.traffic.length = 0
  const page = await shielded.getContractEventsPage(client, { abi, address })
  expect([idsOf(page.events), page.nextToBlock]).toEqual([[1, 2], 64_900_003n])
  expect(link.traffic.length).toBeLessThanOrEqual(4)
  expect(idsOf(await client.getLogs({ address, event, fromBlock: 0n }))).toEqual([1, 2])
})

describe.each(Object.entries(watchers))('%s', (_, watch) => {
  test('loses no event when a node that is behind answers for it', async () => {
    const context = await setUp()
    await context.ring(1)
    const seen = await record(context, watch)
    const countLeft = answerFrom(context.link, await startStaleNode(context.node), isRange, 3)
    await context.ring(2)
    await until(() => countLeft() === 0)
    await context.ring(3)
    await until(() => seen.ids().includes(3))
    expect([seen.ids(), seen.errors]).toEqual([[2, 3], []])
  })

  test('catches up through a capped range, one log at a time if asked to', async () => {
    const context = await setUp()
    await context.ring(1, 2, 3, 4, 5, 6, 7)
    capRange(context.link, 2)
    const seen = await record(context, watch, { fromBlock: 3n, batch: false })
    await context.ring(8)
    await until(() => seen.ids().includes(8))
    expect(seen.batches.map(idsOf)).toEqual([[2], [3], [4], [5], [6], [7], [8]])
  })
})

test('a reorganisation takes back its logs, and repeats none from before the start', async () => {
  const context = await setUp()
  const { link, ring, cheat } = context
  await cheat('anvil_mine', 200)
  await ring(1, 2)
  // As on a real network, only the blocks themselves tell.
  link.intercept = ({ method }, forward) =>
    /^(shieldkit|anvil)_/.test(method) ? Promise.reject(rpcError(-32601, 'no method')) : forward()
  const seen = await record(context)
  await ring(3)
  await until(() => seen.ids().includes(3))
  await cheat('anvil_rollback', 2)
  await ring(4, 5, 6)
  await until(() => seen.ids().includes(6))
  expect(seen.ids().filter((id) => id !== -3)).toEqual([3, 4, 5, 6])
  expect(seen.ids().indexOf(-3)).toBe(1)
})

test('a reorganisation in the middle of a poll is taken back before its new logs come', async () => {
  const context = await setUp()
  const { link, ring, cheat } = context
  const seen = await record(context)
  await ring(1)
  await until(() => seen.ids().includes(1))
  link.intercept = async ({ method, params }, forward) => {
    if (!isRange(method, params)) return forward()
    link.intercept = (_, forward) => forward()
    await cheat('anvil_rollback', 2)
    await ring(2, 3)
    return forward()
  }
  await cheat('evm_mine')
  await until(() => seen.ids().includes(2))
  expect(seen.ids()).toEqual([1, -1, 2, 3])
})

test('a reorganisation takes back its logs though the head comes from a node that is behind', async () => {
  const context = await setUp()
  const { link, ring, cheat } = context
  const stale = await startStaleNode(link.node)
  const hideDevNode = ({ method }, forward) =>
    /^(shieldkit|anvil)_/.test(method) ? Promise.reject(rpcError(-32601, 'no method')) : forward()
  link.intercept = hideDevNode
  const seen = await record(context)
  await ring(1)
  await until(() => seen.ids().includes(1))
  // Of the next lookups of a block, only the first for the undone one reaches a node that has it.
  const answers = [stale, link.node, stale, stale]
  link.intercept = async (request, forward) => {
    const [block] = request.params ?? []
    if (request.method !== 'eth_getBlockByNumber' || block === '0x0')
      return hideDevNode(request, forward)
    if (answers.length === 4) {
      if (block !== 'latest') return forward()
      await cheat('anvil_rollback', 1)
      await ring(2)
    }
    return (answers.shift() ?? link.node).request(request)
  }
  await until(() => seen.ids().includes(2))
  expect(seen.ids()).toEqual([1, -1, 2])
})

test('history is not cut short when the lookup of its last block is rate-limited', async () => {
  const { link, ring, bell, cheat } = await setUp()
  const stale = await startStaleNode(link.node)
  await ring(1)
  const toBlock = BigInt(await cheat('eth_blockNumber'))
  link.intercept = ({ method, params }, forward) => {
    if (method !== 'eth_getBlockByNumber') return forward()
    if (params[0] !== numberToHex(toBlock)) return stale.request({ method, params })
    throw rpcError(-32005, 'rate limit exceeded')
  }
  const error = await failure(bell.getEvents.Rung({}, { fromBlock: 0n, toBlock }))
  expect(error.name).toBe('RateLimitError')
})

test('every watcher follows a node that comes back empty', async () => {
  const context = await setUp()
  await context.ring(1, 2, 3)
  const both = [await record(context), await record(context)]
  await context.ring(4)
  await until(() => both.every((seen) => seen.ids().includes(4)))
  const restarted = await setUp({ timestamp: 1 })
  await restarted.ring(5)
  context.link.node = restarted.node
  await until(() => both.every((seen) => seen.ids().includes(5)))
  for (const seen of both) expect(seen.ids()).toEqual([4, -4, 5])
})

test('a poll of a watcher takes three requests at most', async () => {
  const context = await setUp()
  await record(context)
  await context.cheat('anvil_mine', 50)
  context.link.traffic.length = 0
  await until(() => context.link.sent('eth_getLogs').length >= 10)
  expect(context.link.traffic.length).toBeLessThanOrEqual(
    3 * context.link.sent('eth_getLogs').length,
  )
})

test("on TEN, the account's private events are whole through a node that is behind", async () => {
  const context = await setUp({ network: 'ten' })
  const { client, address, link, ring } = context
  await ring(1)
  const seen = await record(context, watchers["a contract's watchEvent"])
  const stale = await startStaleNode(context.node, { network: 'ten' })
  const isEncrypted = (method) => method === 'ten_encryptedRPC'
  const countLeft = answerFrom(link, stale, isEncrypted, 3)
  await ring(2)
  await until(() => countLeft() === 0 && seen.ids().length > 0)
  expect([seen.ids(), seen.errors]).toEqual([[2], []])

  // TEN refuses a filter with more than 15 events.
  const abi = [event, ...parseAbi(Array.from({ length: 15 }, (_, index) => `event E${index}()`))]
  answerFrom(link, stale, isEncrypted, 4)
  expect(idsOf(await client.getContractEvents({ abi, address, fromBlock: 0n }))).toEqual([1, 2])
  expect(await client.publicClient.getLogs({ address, fromBlock: 0n })).toEqual([])
})
