import { getSystemContracts } from '@shieldkit/viem-shielded/ten'
import {
  concat,
  encodeFunctionData,
  getAddress,
  keccak256,
  numberToHex,
  parseEther,
  parseEventLogs,
  slice,
} from 'viem'
import { expect, onTestFinished, test, vi } from 'vitest'
import { Caller, IPublicCallbacks } from './generated/index.js'
import {
  alice,
  bob,
  connect,
  deploy,
  failure,
  keys,
  mined,
  overHttp,
  startTen,
} from './support/node.js'

const abi = [...Caller.abi, ...IPublicCallbacks.abi]
const word = (value: bigint) => numberToHex(value, { size: 32 })
const run = (tag: bigint) => encodeFunctionData({ abi, functionName: 'run', args: [tag] })
const burn = encodeFunctionData({ abi, functionName: 'burnAllGas' })
const coinbase = '0x00000000000000000000000000000000000c01b5'
const fee = 1_000_000_000n

async function setUp() {
  const ten = await startTen()
  const { owner, cheat } = ten
  const system = await getSystemContracts(owner)
  const caller = await deploy(owner, Caller, [system.tenSystemCalls, system.publicCallbacks])
  await cheat('anvil_setCoinbase', coinbase)

  /** The events of a block, the callbacks' among them. */
  async function events({ blockHash }, eventName?: string) {
    const logs = await owner.getLogs({
      address: [caller.address, system.publicCallbacks],
      blockHash,
    })
    return parseEventLogs({ abi, logs, eventName }).map(({ args }) => args)
  }
  /** Registers callbacks with this much gas each, and leaves the coinbase no tip. */
  async function queue(calls: string[], gas = 100_000n, extra = 0n) {
    await cheat('anvil_setNextBlockBaseFeePerGas', numberToHex(fee))
    const value = gas * fee * BigInt(calls.length) + extra
    return mined(owner, caller.write.queue([calls], { value, gasPrice: fee }))
  }
  const balance = (address) => owner.getBalance({ address })
  return { ...ten, system, caller, events, queue, balance }
}

test("the node and the chain's definition give the same addresses", async () => {
  const { system, url, owner } = await setUp()
  expect(
    await getSystemContracts(
      await connect(overHttp['a node'](url), bob, { ...owner.chain, contracts: {} }),
    ),
  ).toEqual(system)
  const unlisted = await connect(overHttp['a gateway'](url), bob, { ...owner.chain, contracts: {} })
  expect(await getSystemContracts(unlisted)).toEqual(system)
})

test('each transaction has its own entropy and its time of arrival', async () => {
  const { owner, stranger, caller, cheat, events } = await setUp()
  await cheat('evm_setAutomine', false)
  const sent = []
  for (const client of [owner, stranger]) {
    const before = Date.now()
    const hash = await caller.as(client).write.draw()
    sent.push({ hash, before, after: Date.now() })
  }
  await cheat('evm_increaseTime', 60)
  await cheat('evm_mine')
  const receipt = await owner.getTransactionReceipt({ hash: sent[0].hash })
  const entropy = await caller.read.entropy()
  const draws = await events(receipt)
  expect(draws).toHaveLength(2)
  for (const [index, { first, second, prevrandao, timestampMs }] of draws.entries()) {
    const own = keccak256(concat([entropy, `0x0${index}00000000000000`]))
    expect(slice(word(prevrandao), 0, 28)).toBe(slice(own, 0, 28))
    const draw = (count: number) =>
      BigInt(keccak256(concat([word(BigInt(count)), word(prevrandao)])))
    expect([first, second]).toEqual([draw(2 * index), draw(2 * index + 1)])
    // The chain's clock starts at the machine's, and a block may push it on by a millisecond.
    expect(timestampMs).toBeGreaterThanOrEqual(sent[index].before)
    expect(timestampMs).toBeLessThanOrEqual(sent[index].after + 10)
  }
})

test('a transaction that is mined at once has the millisecond of its block', async () => {
  const { owner, caller, events } = await setUp()
  const before = Date.now()
  const [{ timestampMs }] = await events(await mined(owner, caller.write.draw()))
  expect(timestampMs).toBeGreaterThanOrEqual(before)
  expect(timestampMs).toBeLessThanOrEqual(Date.now() + 10)
})

test('neither an estimate nor the pending block foretells a number', async () => {
  const { owner, caller, cheat } = await setUp()
  await cheat('evm_setAutomine', false)
  await caller.write.draw()
  const foretold = await caller.read.entropy({ blockTag: 'pending' })
  await cheat('evm_mine')
  expect(await caller.read.entropy()).not.toBe(foretold)
  expect(BigInt((await owner.getBlock()).mixHash)).toBe(0n)
})

test('callbacks run in order at the end of the block, and refund what they did not use', async () => {
  const { owner, system, caller, events, queue, balance } = await setUp()
  const receipt = await queue([run(1n), run(2n)], 100_000n, 14n)
  expect(parseEventLogs({ abi, logs: receipt.logs }).map(({ args }) => args)).toEqual([
    { callbackId: 0n },
    { callbackId: 1n },
  ])

  const { timestamp } = await owner.getBlock()
  const ran = await events(receipt, 'Ran')
  const seen = {
    sender: getAddress(system.publicCallbacks),
    origin: getAddress(numberToHex(BigInt(system.publicCallbacks) - 1n)),
    prevrandao: ran[0].prevrandao,
    timestampMs: timestamp * 1000n,
  }
  expect(ran).toEqual([
    { tag: 1n, ...seen },
    { tag: 2n, ...seen },
  ])

  const refunds = (await events(receipt, 'CallbackExecuted')).map(
    ({ callbackId, gasBefore, gasAfter }) => ({
      id: callbackId,
      value: (100_000n - gasBefore + gasAfter) * fee,
    }),
  )
  expect(await events(receipt, 'Refunded')).toEqual(refunds)
  const refunded = refunds[0].value + refunds[1].value
  expect(
    await Promise.all([caller.address, coinbase, system.publicCallbacks].map(balance)),
  ).toEqual([refunded, 200_000n * fee + 14n - refunded, 0n])
  await expect(caller.write.reattempt([0n])).rejects.toThrow('Not a callback of the caller')
})

test('the coinbase keeps a refund that is refused', async () => {
  const { caller, queue, balance } = await setUp()
  await caller.write.set([false, true], { maxPriorityFeePerGas: 0n })
  await queue([run(1n)])
  expect([await balance(caller.address), await balance(coinbase)]).toEqual([0n, 100_000n * fee])
})

test('a failed callback holds up no other, and its owner can try it again once', async () => {
  const { owner, system, caller, events, queue } = await setUp()
  await caller.write.set([true, false])
  const receipt = await queue([run(0n), run(1n), run(0n)])
  expect((await events(receipt, 'Ran')).map(({ tag }) => tag)).toEqual([1n])
  expect(await events(receipt, 'Refunded')).toHaveLength(3)

  await expect(caller.write.reattempt([0n])).rejects.toThrow('The callback failed again')
  await caller.write.set([false, false])
  const direct = {
    address: system.publicCallbacks,
    abi,
    functionName: 'reattemptCallback',
    args: [0n],
  }
  await expect(owner.writeContract(direct)).rejects.toThrow('Not a callback of the caller')
  expect(await events(await mined(owner, caller.write.reattempt([0n])))).toMatchObject([
    { tag: 0n },
  ])
  await caller.write.remove([2n])
  for (const id of [0n, 2n]) await failure(caller.write.reattempt([id]))
})

test('a callback cannot be run early, by a reattempt or by a user', async () => {
  const { owner, system, caller, cheat, events } = await setUp()
  await expect(
    owner.sendTransaction({ to: system.publicCallbacks, data: '0xa67e1760' }),
  ).rejects.toThrow('Only the network runs callbacks')
  await cheat('evm_setAutomine', false)
  await caller.write.queue([[run(1n)]], { value: parseEther('0.001') })
  const hash = await caller.write.reattempt([0n], { gas: 300_000n })
  await cheat('evm_mine')
  const receipt = await owner.getTransactionReceipt({ hash })
  expect(receipt.status).toBe('reverted')
  expect(await events(receipt, 'Ran')).toHaveLength(1)
})

test('a callback must buy more than 21,000 gas', async () => {
  const { queue } = await setUp()
  await expect(queue([run(1n)], 21_000n)).rejects.toThrow('over 21000 gas')
  expect((await queue([run(1n)], 21_001n)).status).toBe('success')
})

test('callbacks that burn all the gas delay the queue, but never stop it', async () => {
  const { owner, events, queue } = await setUp()
  const nextBlock = () => mined(owner, owner.sendTransaction({ to: bob.address }))
  const blocks = [
    await queue([burn, burn, run(1n)], 100_000_000n),
    await nextBlock(),
    await nextBlock(),
  ]
  for (const block of blocks) expect(await events(block, 'CallbackExecuted')).toHaveLength(1)
  expect(await events(blocks[2], 'Ran')).toHaveLength(1)
})

test("a callback that outlasts a public node's time limit fails, and the chain goes on", async () => {
  const { owner, cheat } = await startTen(undefined, { public: true, networkKey: keys[2] })
  await cheat('shieldkit_requestFunds', alice.address)
  const system = await getSystemContracts(owner)
  const { write, address } = await deploy(owner, Caller, [
    system.tenSystemCalls,
    system.publicCallbacks,
  ])
  // The node looks at the clock after each call, so 600 of them take six seconds.
  let now = performance.now()
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 10))
  onTestFinished(() => clock.mockRestore())
  const value = parseEther('0.01')
  await write.queue([[encodeFunctionData({ abi, functionName: 'callOften' })]], { value })
  expect(await owner.getBalance({ address })).toBeGreaterThan((value * 99n) / 100n)
  await write.queue([[run(1n)]], { value })
  expect(
    await owner.getContractEvents({ abi, address, eventName: 'Ran', fromBlock: 0n }),
  ).toHaveLength(1)
  clock.mockRestore()
  expect((await mined(owner, write.reattempt([0n]))).status).toBe('success')
})
