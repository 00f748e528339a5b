import { deployArtifact } from '@shieldkit/devnode'
import { maxUint256, zeroAddress } from 'viem'
import { expect, onTestFinished, test, vi } from 'vitest'
import { contracts, keys, setUpCoin } from '../../../test/coin.js'
import { failure, secret } from '../../../test/setup.js'
import { answerFrom, startStaleNode } from '../../../test/staleNode.js'
import { rpcError } from '../../../test/wallet.js'
import * as token from '../../index.js'

const amountsOf = (events) => events.map(({ decryptedAmount }) => decryptedAmount)
const until = (condition) => vi.waitUntil(condition, { timeout: 30_000 })

async function record(start, options) {
  const seen = { events: [], errors: [], rewinds: 0 }
  const push = (event) => seen.events.push(event)
  const unwatch = await start({
    onTransfer: push,
    onApproval: push,
    onError: (error) => seen.errors.push(error),
    onRewind: () => seen.rewinds++,
    ...options,
  })
  onTestFinished(unwatch)
  return Object.assign(seen, { unwatch })
}

async function appointProvider(owner, provider) {
  const call = { abi: token.intelligenceAbi, address: token.INTELLIGENCE_ADDRESS }
  await owner.writeContract({ ...call, functionName: 'addProvider', args: [provider] })
}

test('the parties and a provider read a past transfer, and a stranger does not', async () => {
  const { client, publicClient, coin, address, carol, me, to, mined } = await setUpCoin()
  await token.registerKey(carol, keys[2])
  await coin.write.transfer([to, 1n])
  await appointProvider(client, carol.account.address)
  const { transactionHash, blockNumber } = await mined(coin.write.transfer([to, 2n]))
  const read = (viewingKey, range) =>
    token.getSRC20Events(publicClient, { address, viewingKey, ...range })

  expect(await read(keys[0])).toMatchObject([
    { eventName: 'Transfer', from: zeroAddress, to: me, decryptedAmount: secret },
    { decryptedAmount: 1n },
    {
      from: me,
      to,
      decryptedAmount: 2n,
      transactionHash,
      blockNumber,
      encryptKeyHash: token.computeKeyHash(keys[0]),
    },
  ])
  expect(amountsOf(await read(keys[1]))).toEqual([1n, 2n])
  expect(amountsOf(await read(keys[1], { toBlock: blockNumber - 1n }))).toEqual([1n])
  expect(amountsOf(await read(keys[1], { fromBlock: blockNumber }))).toEqual([2n])
  expect(amountsOf(await read(keys[2]))).toEqual([2n])
  expect(await read(transactionHash)).toEqual([])
})

test.each([
  ['oneself', 0, true],
  ['oneself, a provider', 1, true],
  ['another', 0, false],
  ['another, from a provider', 1, false],
  ['a provider, from a provider', 2, false],
])(
  'each payment to %s is listed once, even two equal ones together',
  async (_, providers, toSelf) => {
    const { client, coin, address, link, me, to, mined } = await setUpCoin()
    const prankster = await deployArtifact(link.node, contracts.Prankster)
    for (const provider of [me, to].slice(0, providers)) await appointProvider(client, provider)
    const { blockNumber } = await mined(coin.write.approve([prankster.address, maxUint256]))
    const payee = toSelf ? me : to
    await coin.write.transfer([payee, 1n])
    const { abi } = prankster
    await client.writeContract({
      abi,
      address: prankster.address,
      functionName: 'payTwice',
      args: [address, payee, 2n],
    })
    const query = { address, viewingKey: keys[0], fromBlock: blockNumber }
    expect(amountsOf(await token.getSRC20Events(client, query))).toEqual([maxUint256, 1n, 2n, 2n])
  },
)

test('a watcher reports what comes after it, for one prompt, until it is stopped', async () => {
  const { client, publicClient, coin, address, bob, me, to, wallet } = await setUpCoin('a wallet')
  const own = await record((options) => client.watchSRC20Events(options), { address })
  const bobs = await record((options) => publicClient.watchSRC20EventsWithKey(keys[1], options), {
    address,
  })
  expect(wallet.prompts).toHaveLength(1)
  await coin.write.transfer([me, 1n])
  await token.approveSRC20(bob, { address, spender: me, amount: 2n })
  await until(() => own.events.length === 2)
  own.unwatch()
  await coin.write.transfer([to, 3n])
  await until(() => bobs.events.length === 2)
  expect(own.events).toMatchObject([
    { from: me, to: me, decryptedAmount: 1n },
    { owner: to, spender: me, decryptedAmount: 2n },
  ])
  expect(amountsOf(bobs.events)).toEqual([2n, 3n])
})

test('an undecryptable log stops neither a watcher nor a query', async () => {
  const { client, link, me } = await setUpCoin()
  const { abi, address } = await deployArtifact(link.node, contracts.Prankster)
  const seen = await record((options) => client.watchSRC20Events(options), { address })
  const encrypt = {
    type: 'function',
    name: 'encrypt',
    inputs: [{ type: 'address' }, { type: 'bytes' }],
    outputs: [{ type: 'bytes' }],
  }
  const good = await client.readContract({
    abi: [encrypt],
    address: token.DIRECTORY_ADDRESS,
    functionName: 'encrypt',
    args: [me, keys[2]],
  })
  for (const data of ['0x', `0x${'11'.repeat(60)}`, good])
    await client.writeContract({
      abi,
      address,
      functionName: 'log',
      args: [token.computeKeyHash(keys[0]), data],
    })
  await until(() => seen.events.length === 1)
  expect(seen.errors.map(({ name }) => name)).toEqual(Array(2).fill('UndecryptableLogError'))
  const past = await token.getSRC20Events(client, { address, viewingKey: keys[0] })
  expect(amountsOf(past)).toEqual([BigInt(keys[2])])
})

test('a watcher outlives an outage, a callback that throws and a reverted snapshot', async () => {
  const { coin, address, bob, to, link, cheat } = await setUpCoin()
  const onApproval = () => expect.unreachable('a faulty callback')
  const seen = await record((options) => bob.watchSRC20Events(options), { address, onApproval })
  link.intercept = ({ method }, forward) =>
    method === 'eth_getLogs' ? Promise.reject(new Error('connection reset')) : forward()
  await coin.write.approve([to, 9n])
  await coin.write.transfer([to, 1n])
  await until(() => seen.errors.length > 0)
  link.intercept = (_, forward) => forward()
  await until(() => seen.events.length === 1)
  expect(seen.errors[0].name).toBe('NodeUnreachableError')
  expect(seen.errors.at(-1).message).toContain('a faulty callback')

  const snapshot = await cheat('evm_snapshot')
  await coin.write.transfer([to, 2n])
  await until(() => seen.events.length === 2)
  await cheat('evm_revert', snapshot)
  await coin.write.transfer([to, 3n])
  await until(() => seen.events.length === 3)
  expect([amountsOf(seen.events), seen.rewinds]).toEqual([[1n, 2n, 3n], 1])
})

/** Bob's watcher, on a connection that has seen no receipt. */
async function watchAsBob({ link, address }) {
  const client = token.createShieldedPublicClient({
    transport: link.transport,
    pollingInterval: 10,
  })
  return record((options) => client.watchSRC20EventsWithKey(keys[1], options), { address })
}

test('a node that is one block behind after the start brings no old payment', async () => {
  const context = await setUpCoin()
  const { coin, link, to, cheat } = context
  for (const amount of [1n, 2n, 3n]) await coin.write.transfer([to, amount])
  const stale = await startStaleNode(link.node)
  await cheat('evm_mine')
  const seen = await watchAsBob(context)
  const countLeft = answerFrom(link, stale, () => true, 12)
  await until(() => countLeft() === 0)
  await coin.write.transfer([to, 4n])
  await until(() => seen.events.length > 0)
  expect([amountsOf(seen.events), seen.rewinds]).toEqual([[4n], 0])
})

test('a payment is not lost when a node that is behind answers for its block', async () => {
  const context = await setUpCoin()
  const { coin, link, to, address, publicClient } = context
  const seen = await watchAsBob(context)
  const stale = await startStaleNode(link.node)
  const head = Number(await stale.request({ method: 'eth_blockNumber' }))
  const isNewRange = (method, [filter]) => method === 'eth_getLogs' && filter.toBlock > head
  const countLeft = answerFrom(link, stale, isNewRange)
  await coin.write.transfer([to, 1n])
  await until(() => countLeft() === 0)
  await coin.write.transfer([to, 2n])
  await until(() => amountsOf(seen.events).includes(2n))
  seen.unwatch()
  expect(amountsOf(seen.events)).toEqual([1n, 2n])

  answerFrom(link, stale, isNewRange, Infinity)
  const past = await token.getSRC20Events(publicClient, { address, viewingKey: keys[1] })
  expect(amountsOf(past)).toEqual([1n, 2n])
})

test('history, pages and a watcher that was rate-limited get through a capped range', async () => {
  const context = await setUpCoin()
  const { coin, link, to, address, publicClient, cheat } = context
  const seen = await watchAsBob(context)
  let isLimited = true
  link.intercept = async ({ method, params: [filter] = [] }, forward) => {
    if (method === 'eth_getLogs' && isLimited) throw rpcError(429, 'Too Many Requests')
    if (method === 'eth_getLogs' && filter.toBlock - filter.fromBlock >= 10)
      throw rpcError(-32602, 'query exceeds max block range 10')
    return forward()
  }
  for (const amount of [1n, 2n]) {
    await cheat('anvil_mine', 40)
    await coin.write.transfer([to, amount])
  }
  await until(() => seen.errors.length > 0)
  isLimited = false
  await until(() => seen.events.length === 2)
  expect([amountsOf(seen.events), seen.errors[0].name]).toEqual([[1n, 2n], 'RateLimitError'])

  const query = { address, viewingKey: keys[1] }
  expect(amountsOf(await token.getSRC20Events(publicClient, query))).toEqual([1n, 2n])
  const page = await token.getSRC20EventsPage(publicClient, query)
  expect([amountsOf(page.events), page.nextToBlock]).toEqual([[2n], page.fromBlock - 1n])
})

test('two equal payments stay two when a node that is behind is asked about them', async () => {
  const { client, publicClient, coin, address, link, me } = await setUpCoin()
  const { abi, address: payer } = await deployArtifact(link.node, contracts.Prankster)
  await coin.write.approve([payer, maxUint256])
  const stale = await startStaleNode(link.node)
  const args = [address, me, 2n]
  await client.writeContract({ abi, address: payer, functionName: 'payTwice', args })
  const isLookup = (method, [filter]) => method === 'eth_getTransactionReceipt' || filter?.blockHash
  const countLeft = answerFrom(link, stale, isLookup, 2)
  const past = await token.getSRC20Events(publicClient, { address, viewingKey: keys[0] })
  expect([amountsOf(past).slice(2), countLeft()]).toEqual([[2n, 2n], 0])
})

test('watching with no key says what to do', async () => {
  const { carol, address } = await setUpCoin()
  expect((await failure(carol.watchSRC20Events({ address }))).message).toContain('registerKey')
})
