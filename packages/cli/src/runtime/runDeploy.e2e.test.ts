import { createDevnode } from '@shieldkit/devnode'
import { compile } from '@shieldkit/solidity'
import { createShieldedWalletClient } from '@shieldkit/viem-shielded'
import { tenNode } from '@shieldkit/viem-shielded/ten'
import { custom, encodeFunctionData, keccak256, parseAbi } from 'viem'
import { describe, expect, onTestFinished, test } from 'vitest'
import { safeSource } from '../../test/project.js'
import type { Contracts } from '../config/types.js'
import { getDevChain } from './getDevChain.js'
import { createMemoryStore } from './record.js'
import { runDeploy } from './runDeploy.js'
import { createStepKeys } from './stepKeys.js'

const plainSource = safeSource.replaceAll('suint256', 'uint256')
const compileSafe = async (text) => (await compile({ sources: { 'Safe.sol': text } })).contracts
const shielded = await compileSafe(safeSource)
const secret = 0x5ec2e75ec2e7n

async function seed({ deploy }) {
  const safe = await deploy('Safe', [0n])
  await safe.write.add([secret])
  await safe.write.add([secret])
  return { safe }
}

async function setUp(options = {}) {
  const node = await createDevnode(options)
  onTestFinished(node.close)
  const { privateKey } = node.accounts[0]
  const isTenNode = options.network === 'ten'
  const artifacts = isTenNode ? await compileSafe(plainSource) : shielded
  const chain = getDevChain(options)
  const store = createMemoryStore()
  const direct = custom(node, { retryCount: 0 })
  const client = await createShieldedWalletClient({
    chain,
    privateKey,
    transport: isTenNode ? tenNode(direct) : direct,
  })

  function run(deploy = seed, { request = node.request, isDev = false, ...rest } = {}) {
    const transport = custom({ request }, { retryCount: 0 })
    const target = { name: 'test', chain, transport, isTenNode, privateKey, isDev }
    return runDeploy({ deploy, artifacts, target, store, patience: 0, ...rest })
  }
  const countSent = () => client.getTransactionCount({ address: client.account.address })
  const readTotal = (safe) => client.readContract({ ...safe, functionName: 'mine' })
  return { node, client, store, run, countSent, readTotal }
}

describe.for([
  {},
  { profile: 'testnet', blockTime: 0 },
  { profile: 'next', blockTime: 0 },
  { network: 'ten' },
])('on %j', (options) => {
  test('a second run sends nothing', async () => {
    const { run, countSent, readTotal } = await setUp(options)
    const first = await run()
    expect(await run()).toEqual(first)
    expect([await countSent(), await readTotal(first.safe)]).toEqual([3, 2n * secret])
  })

  // Each of the three steps stores the record twice, and the run stores it once more at its end.
  test('a crash just before or after any write of the record sends nothing twice', async () => {
    for (let crash = 0; crash < 14; crash++) {
      const { run, store, countSent, readTotal } = await setUp(options)
      let moments = 0
      function write(record) {
        if (moments++ >= crash) throw new Error('Crashed')
        store.write(record)
        if (moments++ >= crash) throw new Error('Crashed')
      }
      await expect(run(seed, { store: { ...store, write } })).rejects.toThrow()
      const { safe } = await run()
      expect([crash, await countSent(), await readTotal(safe)]).toEqual([crash, 3, 2n * secret])
    }
  })
})

/** Stops a run at the moment of its nth send, and gives the request that it would have made. */
async function interruptSend(run, node, nth) {
  const sends = []
  async function request(call) {
    if (call.method !== 'eth_sendRawTransaction' || sends.push(call) < nth)
      return node.request(call)
    throw Object.assign(new Error('Interrupted'), { code: -32000 })
  }
  await expect(run(seed, { request })).rejects.toThrow('Interrupted')
  return sends[nth - 1]
}

test('a write that reaches the node only after the next run does not land as well', async () => {
  const { node, run, countSent, readTotal } = await setUp()
  const late = await interruptSend(run, node, 2)
  const { safe } = await run()
  await expect(node.request(late)).rejects.toThrow(/nonce/i)
  expect([await countSent(), await readTotal(safe)]).toEqual([3, 2n * secret])
})

test('a write that is still in the pool is waited for', async () => {
  const { node, run, countSent } = await setUp()
  const call = await interruptSend(run, node, 3)
  await node.request({ method: 'evm_setAutomine', params: [false] })
  await node.request(call)
  async function request(next) {
    const answer = await node.request(next)
    if (next.method === 'eth_getTransactionByHash') await node.request({ method: 'evm_mine' })
    return answer
  }
  await run(seed, { request, patience: 60_000 })
  expect(await countSent()).toBe(3)
})

test('nothing is sent while a used nonce has no receipt', async () => {
  const { node, run, countSent } = await setUp()
  await node.request(await interruptSend(run, node, 1))
  const request = async (call) => (/Receipt|ByHash/.test(call.method) ? null : node.request(call))
  await expect(run(seed, { request })).rejects.toThrow(/no receipt for Safe.*Nothing was sent/)
  expect(await countSent()).toBe(1)
  await run()
  expect(await countSent()).toBe(3)
})

test('on a dev node, a refused step is sent again after the app has used its nonce', async () => {
  const { node, run, readTotal } = await setUp()
  await interruptSend(run, node, 1)
  const [{ address }] = node.accounts
  await node.request({ method: 'eth_sendTransaction', params: [{ from: address, to: address }] })
  const { safe } = await run(seed, { isDev: true })
  expect(await readTotal(safe)).toBe(2n * secret)
})

test('the function can make public and signed reads', async () => {
  const { run } = await setUp()
  await run(async ({ deploy, getPublicClient }) => {
    const safe = await deploy('Safe', [5n])
    const client = await getPublicClient()
    expect([await safe.tread.writes(), await client.getBlockNumber()]).toEqual([5n, 1n])
    await safe.write.add([3n])
    expect(await safe.read.mine()).toBe(3n)
    return { safe }
  })
})

test('new code or arguments are deployed and seeded, but a new comment is not', async () => {
  const { run, countSent } = await setUp()
  const { safe } = await run()
  const commented = await compileSafe(`${safeSource}// A note\n`)
  expect(await run(seed, { artifacts: commented })).toEqual({ safe })
  const changed = await compileSafe(safeSource.replace('+= 1', '+= 2'))
  expect((await run(seed, { artifacts: changed })).safe.address).not.toBe(safe.address)
  expect(await countSent()).toBe(6)
  await run(async ({ deploy }) => ({ safe: await deploy('Safe', [1n]) }))
  expect(await countSent()).toBe(7)
})

test('a write is sent again when its arguments change back, unless it is writeOnce', async () => {
  const { run, readTotal } = await setUp()
  let safe: Contracts[string]
  for (const amount of [1n, 10n, 1n, 1n])
    ({ safe } = await run(async ({ deploy }) => {
      const safe = await deploy('Safe', [amount], { once: true })
      await safe.write.add([amount])
      await safe.writeOnce.add([amount * 1000n])
      return { safe }
    }))
  expect(await readTotal(safe)).toBe(1012n)
})

test('neither the record nor the wire holds a seed, a plain hash of it, or the key', async () => {
  const { node, run, store } = await setUp()
  const wire = []
  await run(seed, { request: (call) => wire.push(call) && node.request(call) })
  const data = encodeFunctionData({ abi: parseAbi(['function add(uint256)']), args: [secret] })
  const seen = JSON.stringify([store.read(), wire])
  for (const text of [
    secret.toString(16),
    `${secret}`,
    keccak256(data).slice(2, 18),
    node.accounts[0].privateKey.slice(2),
  ])
    expect(seen).not.toContain(text)

  // The same steps on the same addresses have other keys under another private key.
  const [one, other] = node.accounts.map(({ privateKey }) => createStepKeys(privateKey)([data]))
  expect(one).not.toBe(other)
})

test('a record of a chain that was reset, or of another deployer, stops the run', async () => {
  const { node, run, store, countSent } = await setUp()
  const id = await node.request({ method: 'evm_snapshot' })
  await run()
  await node.request({ method: 'evm_revert', params: [id] })
  await expect(run()).rejects.toThrow('the node has no code there')
  const record = store.read()
  for (const [change, message] of [
    [{ genesis: keccak256('0x') }, 'another first block'],
    [{ chainId: 1 }, 'is of chain 1'],
    [{ deployer: node.accounts[1].address }, 'was deployed by'],
  ]) {
    store.write({ ...record, ...change })
    await expect(run()).rejects.toThrow(message)
  }
  expect(await countSent()).toBe(0)
  await run(seed, { reset: true })
  expect(await countSent()).toBe(3)
})

test.for([
  [({ deploy }) => deploy('Vault'), 'asks for Vault, but no contract has that name'],
  [async ({ deploy }) => ({ safe: deploy('Safe', [0n]) }), 'Is an await missing?'],
  [async ({ deploy }) => ({ 'my safe': await deploy('Safe', [0n]) }), 'as "my safe"'],
  [async () => {}, 'must return its contracts'],
  [
    async ({ deploy }) => {
      ;(await deploy('Safe', [0n])).write.refuse()
      return {}
    },
    /Safe\.refuse failed.*Not today/s,
  ],
])('mistake %# in the deploy function is explained', async ([deploy, message]) => {
  await expect((await setUp()).run(deploy)).rejects.toThrow(message)
})
