import { getSystemContracts, tenDevnet, tenGateway, tenNode } from '@shieldkit/viem-shielded/ten'
import { createPublicClient, hexToString, http, parseEther } from 'viem'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { findTransactionByNonce } from '../../packages/viem-shielded/src/ten/findTransactionByNonce.js'
import { alice, bob, connect, keys, overHttp, startNode } from './support/node.js'
import { openGateway, openNode, post } from './support/wire.js'

const gwei = 10n ** 9n
const manual = { profile: 'testnet', noMining: true } as const
const transfer = { chainId: 5443, to: bob.address, gas: 30_000n, nonce: 0 }
const sign = (fields = {}) =>
  alice.signTransaction({
    ...transfer,
    ...(!('gasPrice' in fields) && { maxFeePerGas: 10n * gwei, maxPriorityFeePerGas: gwei }),
    ...fields,
  })
const query = (offset, size, address = alice.address) =>
  JSON.stringify({ address, pagination: { offset, size } })

async function setUp(options) {
  const node = await startNode(options)
  const direct = await openNode(node.url, keys[0])
  /** Gives the refusal, or `null`. */
  const send = async (fields?) =>
    (await direct.ask('ten_sendRawTransaction', await sign(fields))).Err?.message ?? null
  return { ...node, direct, send }
}

describe('with the profile', () => {
  test('the pool has a least tip, three types and its own words for too little money', async () => {
    const { send, direct } = await setUp(manual)
    const authorizationList = [
      await alice.signAuthorization({ address: bob.address, chainId: 0, nonce: 1 }),
    ]
    expect(await send({ maxPriorityFeePerGas: 9_999_998n })).toMatch(/^transaction underpriced/)
    expect(await send({ authorizationList, gas: 100_000n })).toMatch(
      /^transaction type not supported/,
    )
    const value = parseEther('1000000')
    expect(await send({ value })).toBe('insufficient balance for transaction')
    const call = { from: alice.address, to: bob.address, value: `0x${value.toString(16)}` }
    expect((await direct.ask('ten_estimateGas', call)).Err.message).toBe(
      'insufficient balance for transaction',
    )
    expect(await send({ maxPriorityFeePerGas: 9_999_999n })).toBe(null)
    expect(await send({ nonce: 1, gasPrice: 2n * gwei })).toBe(null)
    expect(await send({ nonce: 2, gasPrice: 2n * gwei, accessList: [] })).toBe(null)
  })

  test('a replacement raises both fees by a tenth', async () => {
    const { send } = await setUp(manual)
    await send()
    expect(await send()).toMatch(/^already known/)
    const [cap, tip] = [11n * gwei, (11n * gwei) / 10n]
    for (const [maxFeePerGas, maxPriorityFeePerGas] of [
      [cap - 1n, tip],
      [cap, tip - 1n],
    ])
      expect(await send({ maxFeePerGas, maxPriorityFeePerGas })).toMatch(
        /^replacement transaction underpriced/,
      )
    expect(await send({ maxFeePerGas: cap, maxPriorityFeePerGas: tip })).toBe(null)
  })

  test("the pending nonce ignores the pool, and the gateway's is up to 2 s old", async () => {
    const { send, direct, url, cheat } = await setUp(manual)
    const gateway = await openGateway(url, keys[0])
    vi.useFakeTimers({ toFake: ['Date'] })
    onTestFinished(() => void vi.useRealTimers())
    const nonces = async () => [
      (await direct.ask('ten_getTransactionCount', alice.address, 'pending')).Result,
      (await gateway.ask('eth_getTransactionCount', alice.address, 'pending')).result,
    ]
    const snapshot = await cheat('evm_snapshot')
    await send()
    expect(await nonces()).toEqual(['0x0', '0x0'])
    await cheat('evm_mine')
    expect(await nonces()).toEqual(['0x1', '0x0'])
    vi.setSystemTime(Date.now() + 2000)
    expect(await nonces()).toEqual(['0x1', '0x1'])
    await cheat('evm_revert', snapshot)
    expect(await nonces()).toEqual(['0x0', '0x0'])
  })

  test("a token's fourth request in flight is refused", async () => {
    const { url } = await setUp(manual)
    const { rpcUrl } = await openGateway(url, keys[0])
    vi.useFakeTimers({ toFake: ['Date'] })
    onTestFinished(() => void vi.useRealTimers())
    const ask = () => post(rpcUrl, 'eth_blockNumber')
    const refusals = async () =>
      (await Promise.all(Array.from({ length: 8 }, ask))).map(({ error }) => error?.message)
    await expect.poll(refusals).toContain('rate limit exceeded')
    expect((await ask()).result).toBe('0x0')
  })

  test('blocks come by the clock, and the query must be text', async () => {
    const { cheat, direct } = await setUp({ profile: 'testnet' })
    expect(await cheat('anvil_getIntervalMining')).toBe(1)
    const { Err } = await direct.ask('scan_getPersonalTransactions', JSON.parse(query(0, 1)))
    expect(Err.message).toContain('JSON text')
  })
})

test('with no profile, the pool is as kind as before', async () => {
  const { send, direct } = await setUp({ noMining: true })
  expect(await send({ maxPriorityFeePerGas: 0n })).toBe(null)
  expect(await send({ maxPriorityFeePerGas: 0n, maxFeePerGas: 10n * gwei + 1n })).toBe(null)
  expect((await direct.ask('ten_getTransactionCount', alice.address, 'pending')).Result).toBe('0x1')
})

describe.for([undefined, 'testnet'] as const)('with the profile %s', (profile) => {
  test('fees and the system contracts need no key, from a node or a gateway', async () => {
    const { url, send } = await setUp({ profile, blockTime: 0 })
    await send()
    const chain = { ...tenDevnet, contracts: {} }
    for (const transport of [tenNode(http(url)), tenGateway(url)]) {
      const client = createPublicClient({ chain, transport })
      expect(await client.estimateMaxPriorityFeePerGas()).toBe(gwei)
      expect(await client.getGasPrice()).toBeGreaterThan(gwei)
      const history = await client.getFeeHistory({ blockCount: 1, rewardPercentiles: [50] })
      expect(history).toMatchObject({ oldestBlock: 1n, reward: [[0n]] })
      expect(await getSystemContracts(client)).toEqual({
        tenSystemCalls: tenDevnet.contracts.tenSystemCalls.address,
        publicCallbacks: tenDevnet.contracts.publicCallbacks.address,
      })
    }
  })

  test("an account's transactions are listed newest first, to it alone", async () => {
    const { url, send, direct } = await setUp({ profile, blockTime: 0 })
    for (const nonce of [0, 1, 2]) await send({ nonce })
    const { Result } = await direct.ask('scan_getPersonalTransactions', query(1, 5))
    const entry = (blockNumber) => ({ receipt: { blockNumber }, tx_timestamp: expect.any(Number) })
    expect(Result).toMatchObject({ Receipts: [entry('0x2'), entry('0x1')], Total: 3 })

    const read = (gateway) =>
      gateway.ask('eth_getStorageAt', `0x${'2'.padStart(40, '0')}`, query(1, 5), 'latest')
    const { result } = await read(await openGateway(url, keys[1], keys[0]))
    expect(JSON.parse(hexToString(result))).toEqual(Result)
    expect((await read(await openGateway(url, keys[1]))).error.message).toMatch(/^failed auth/)
  })
})

test.for(Object.entries(overHttp))('a nonce finds its transaction through %s', async ([, way]) => {
  const { url, cheat } = await startNode()
  const client = await connect(way(url))
  const hashes = {}
  for (const nonce of [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 20]) {
    await cheat('anvil_setNonce', alice.address, `0x${nonce.toString(16)}`)
    const request = { from: alice.address, to: bob.address, gas: '0x5208' }
    hashes[nonce] = await cheat('eth_sendTransaction', request)
    if (nonce !== 11) continue
    for (const [wanted, requests] of [
      [11, 2],
      [9, 3],
      [0, 4],
      [12, 2],
    ]) {
      const request = vi.fn(client.request)
      const found = await findTransactionByNonce({ request }, alice.address, wanted)
      expect([found, request.mock.calls.length]).toEqual([hashes[wanted], requests])
    }
  }
  for (const wanted of [20, 15, 11, 2])
    expect(await findTransactionByNonce(client, alice.address, wanted)).toBe(hashes[wanted])
  expect(await findTransactionByNonce(client, bob.address, 0)).toBe(undefined)
})
