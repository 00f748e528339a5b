import { encodeAbiParameters, keccak256, numberToHex, parseEventLogs } from 'viem'
import { describe, expect, onTestFinished, test } from 'vitest'
import * as contracts from './generated/index.js'
import {
  alice,
  bob,
  carol,
  deploy,
  expectHidden,
  failure,
  mined,
  secret,
  startTen,
  ways,
} from './support/node.js'

const aliceSlot = keccak256(
  encodeAbiParameters([{ type: 'address' }, { type: 'uint256' }], [alice.address, 0n]),
)

const summarise = (logs) => logs.map(({ eventName, args }) => [eventName, ...Object.values(args)])
const changed = (account, value = secret) => ['DataChanged', account.address, value]
const milestone = ['MilestoneReached', 2n]

/** What one client gets from each of the three sources of logs. */
async function observe(client, { abi, address }) {
  const pushed = []
  const onData = ({ result }) => pushed.push(result)
  const { unsubscribe } = await client.transport.subscribe({
    params: ['logs', { address }],
    onData,
  })
  onTestFinished(unsubscribe)
  const decode = (logs) => summarise(parseEventLogs({ abi, logs }))
  return {
    async expectLogs(expected) {
      // It comes over the socket of the subscription, and so after all that was pushed.
      expect(summarise(await client.getContractEvents({ abi, address, fromBlock: 0n }))).toEqual(
        expected,
      )
      expect(decode(pushed)).toEqual(expected)
    },
    receipt: (hash) =>
      client.getTransactionReceipt({ hash }).then(
        ({ logs }) => decode(logs),
        (error) => error.details,
      ),
  }
}

describe.for(Object.entries(ways))('the quickstart, through %s', ([, way]) => {
  /** Alice stores her secret. Storage is closed to both, and the transaction is hers alone. */
  async function store(artifact) {
    const ten = await startTen(way)
    const { owner, stranger } = ten
    const contract = await deploy(owner, artifact)
    const [mine, theirs] = [await observe(owner, contract), await observe(stranger, contract)]
    const { transactionHash: hash } = await mined(owner, contract.write.storeValue([secret]))
    for (const client of [owner, stranger])
      await expect(
        client.getStorageAt({ address: contract.address, slot: aliceSlot }),
      ).rejects.toThrow('eth_getStorageAt is not supported for this contract')
    expect((await owner.getTransaction({ hash })).input).toContain(secret.toString(16))
    await expect(stranger.getTransaction({ hash })).rejects.toThrow('not authorised')
    expect(await theirs.receipt(hash)).toBe('not authorised')
    await theirs.expectLogs([])
    return { ...ten, contract, hash, mine, theirs }
  }

  async function expectGuarded({ contract, stranger }) {
    expect(await contract.read.getValue([alice.address])).toBe(secret)
    expect(await contract.as(stranger).read.getValue([bob.address])).toBe(0n)
    const refusal = await failure(contract.as(stranger).read.getValue([alice.address]))
    expect(refusal.cause.reason).toBe('Not authorized!')
    expectHidden(refusal)
    await expect(contract.tread.getValue([alice.address])).rejects.toThrow('Not authorized!')
    const spoof = { from: alice.address, to: contract.address, data: '0x' }
    await expect(
      stranger.request({ method: 'eth_call', params: [spoof, 'latest'] }),
    ).rejects.toThrow(/does not match the from|not registered to current user/)
  }

  test('step 1: anyone reads a public variable', async () => {
    const { contract, stranger, mine, hash } = await store(contracts.PublicVariable)
    expect(await contract.read.storedValues([alice.address])).toBe(secret)
    expect(await contract.as(stranger).read.storedValues([alice.address])).toBe(secret)
    expect(await contract.tread.storedValues([alice.address])).toBe(secret)
    expect(await mine.receipt(hash)).toEqual([])
  })

  test('step 2: a private variable is read only through its getter, by anyone', async () => {
    const { contract, stranger } = await store(contracts.OpenGetter)
    expect(await contract.read.getValue([alice.address])).toBe(secret)
    expect(await contract.as(stranger).read.getValue([alice.address])).toBe(secret)
  })

  test('step 3: the getter knows who is asking', async () => {
    await expectGuarded(await store(contracts.GuardedGetter))
  })

  test.for([
    ['4: by default', contracts.DefaultEvents],
    ['5: as configured', contracts.ConfiguredEvents],
  ])('step %s, a change is for its account and a milestone for all', async ([, artifact]) => {
    const stored = await store(artifact)
    const { contract, owner, mine, theirs, hash, warnings } = stored
    await expectGuarded(stored)
    expect(await mine.receipt(hash)).toEqual([changed(alice)])

    const { transactionHash: second } = await mined(owner, contract.write.storeValue([7n]))
    await mine.expectLogs([changed(alice), changed(alice, 7n), milestone])
    await theirs.expectLogs([milestone])
    expect(await mine.receipt(second)).toEqual([changed(alice, 7n), milestone])
    expect(await theirs.receipt(second)).toEqual([milestone])
    expect(warnings()).toEqual([])
  })

  test('step 5: both the named account and the sender see a change, and nobody else', async () => {
    const { contract, owner, third, mine, theirs } = await store(contracts.ConfiguredEvents)
    const carols = await observe(third, contract)
    const { transactionHash: hash } = await mined(owner, contract.write.tell([carol.address, 9n]))
    await mine.expectLogs([changed(alice), changed(carol, 9n)])
    await carols.expectLogs([changed(carol, 9n)])
    await theirs.expectLogs([])
    expect(await carols.receipt(hash)).toEqual([changed(carol, 9n)])
    expect(await theirs.receipt(hash)).toBe('not authorised')
  })

  test('step 5: a transparent contract shows its storage, events and receipts', async () => {
    const { owner, stranger } = await startTen(way)
    const contract = await deploy(owner, contracts.Transparent)
    const theirs = await observe(stranger, contract)
    const { transactionHash: hash } = await mined(owner, contract.write.storeValue([secret]))
    const read = (slot) => stranger.getStorageAt({ address: contract.address, slot })
    expect(await read(aliceSlot)).toBe(numberToHex(secret))
    expect([await read('0x1'), await read('0x2')]).toEqual(['0x01', '0x'])
    await theirs.expectLogs([changed(alice)])
    expect(await theirs.receipt(hash)).toEqual([changed(alice)])
    expect(await theirs.receipt(await contract.write.touch())).toEqual([])
    await expect(stranger.getTransaction({ hash })).rejects.toThrow('not authorised')
  })
})
