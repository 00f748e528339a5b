import { createShieldedPublicClient } from '@shieldkit/viem-shielded'
import { tenDevnet, tenGateway } from '@shieldkit/viem-shielded/ten'
import {
  encodeAbiParameters,
  type Hex,
  keccak256,
  numberToHex,
  pad,
  parseAbiParameters,
  toHex,
  zeroHash,
} from 'viem'
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts'
import { describe, expect, test } from 'vitest'
import { Configured, Emitter, Factory } from './generated/index.js'
import { alice, bob, carol, connect, deploy, failure, mined, startTen } from './support/node.js'

const event = keccak256(toHex('Event'))
const [TOPIC1, TOPIC2, TOPIC3, SENDER, EVERYONE] = [0, 1, 2, 3, 4]
const [toAlice, toBob, toCarol] = [alice, bob, carol].map(({ address }) =>
  pad(address.toLowerCase() as Hex),
)
const word = (value: bigint) => numberToHex(value, { size: 32 })
const everyone = 'alice bob carol'

const encodeRules = (kind: number, visibleTo?: number[], signature = event) =>
  encodeAbiParameters(parseAbiParameters('(uint8, (bytes32, uint8[])[])'), [
    [kind, visibleTo ? [[signature, visibleTo]] : []],
  ])

/** A contract of Alice's, with these rules or with none. */
async function setUp(rules?: Hex, { burn = 0n, firstLog = [], gas = undefined } = {}) {
  const ten = await startTen()
  const { owner, stranger, third } = ten
  const contract = rules
    ? await deploy(owner, Configured, [rules, burn, firstLog], { gas })
    : await deploy(owner, Emitter)

  /** The names of those who find a transaction's log. Its receipt must agree. */
  async function viewers({ transactionHash: hash, blockHash }, address = contract.address) {
    const names = []
    for (const [name, client] of Object.entries({ alice: owner, bob: stranger, carol: third })) {
      const logs = await client.getLogs({ address, blockHash })
      const receipt = await client.getTransactionReceipt({ hash }).catch((error) => error.details)
      if (logs.length > 0 || client === owner) expect(receipt.logs).toEqual(logs)
      else expect(receipt).toBe('not authorised')
      if (logs.length > 0) names.push(name)
    }
    return names.join(' ')
  }
  const emit = async (topics: Hex[], address = contract.address) => {
    const hash = owner.writeContract({
      ...Emitter,
      address,
      functionName: 'say',
      args: [topics, '0x'],
    })
    return viewers(await mined(owner, hash), address)
  }
  return { ...ten, contract, viewers, emit, say: (...topics: Hex[]) => emit([event, ...topics]) }
}

describe('by default', () => {
  test('a log is for the accounts in its topics, and its sender has no right to it', async () => {
    const { say, emit, warnings } = await setUp()
    expect(await say(toBob)).toBe('bob')
    expect(await say(word(1n), toCarol, toAlice)).toBe('alice carol')
    expect(await say(zeroHash)).toBe('')
    expect(await emit([])).toBe('')
    expect(warnings()).toEqual([])
  })

  test('a topic of 80 to 160 bits is taken for an account', async () => {
    const { emit, warnings } = await setUp()
    const sizes = { 79: everyone, 80: '', 160: '', 161: everyone }
    for (const [bits, expected] of Object.entries(sizes))
      expect(await emit([keccak256(toHex(bits)), word(1n << BigInt(+bits - 1))]), bits).toBe(
        expected,
      )
    expect(warnings()).toEqual([])
  })

  test.for(['zero', 'a contract'])(
    'a first log that names %s makes the event public',
    async (first) => {
      const { say, emit, contract, warnings } = await setUp()
      expect(await say(first === 'zero' ? zeroHash : pad(contract.address))).toBe(everyone)
      expect(warnings()).toEqual([
        expect.stringContaining(`${event} of ${contract.address} is public`),
      ])
      expect(await say(toBob)).toBe(everyone)
      expect(await emit([keccak256(event), toBob])).toBe('bob')
      expect(warnings()).toHaveLength(1)
    },
  )

  test('the warning comes when a public event first names an account', async () => {
    const { say, warnings } = await setUp()
    expect(await say(word(5n))).toBe(everyone)
    expect(warnings()).toEqual([])
    expect(await say(toBob)).toBe(everyone)
    expect(warnings()).toEqual([expect.stringContaining('the first one decides')])
  })

  test('a call, a failed transaction or a reverted block decides nothing', async () => {
    const { say, owner, contract, cheat, warnings } = await setUp()
    const topics = [event, zeroHash]
    await owner.simulateContract({ ...contract, functionName: 'say', args: [topics, '0x'] })
    const failed = await mined(owner, contract.write.sayAndRefuse([topics, 1n], { gas: 100_000n }))
    expect([failed.status, warnings()]).toEqual(['reverted', []])
    const snapshot = await cheat('evm_snapshot')
    expect(await say(zeroHash)).toBe(everyone)
    await cheat('evm_revert', snapshot)
    expect(await say(toBob)).toBe('bob')
  })
})

describe('visibilityRules()', () => {
  test.for([
    [[TOPIC2], 'carol'],
    [[TOPIC1, SENDER], 'alice bob'],
    [[TOPIC3], ''],
    [[TOPIC1, EVERYONE], everyone],
  ])('%j shows a log to "%s"', async ([fields, expected]) => {
    const { say, third, contract, warnings } = await setUp(encodeRules(1, fields))
    for (const client of [third, await connect(tenGateway(third.transport.url), bob)])
      await client.getLogs({ address: contract.address })
    expect(await say(toBob, toCarol)).toBe(expected)
    expect(warnings()).toEqual([])
  })

  test.for([
    ['SENDER alone', encodeRules(1, [SENDER])],
    ['lists nobody', encodeRules(1, [])],
    ['does not list its signature', encodeRules(1, [TOPIC1], zeroHash)],
    ['failed', '0x1234'],
  ])('the default rules apply, with a warning, for "%s"', async ([reason, rules]) => {
    const { say, warnings } = await setUp(rules)
    expect(await say()).toBe(everyone)
    expect(warnings()).toEqual([expect.stringContaining(reason)])
  })

  test('a topic counts only if its account was known when the event first named it', async () => {
    const { say, owner, contract, url } = await setUp(encodeRules(1, [TOPIC1]))
    const [early, paid] = [0, 1].map(() => privateKeyToAccount(generatePrivateKey()))
    const count = async (account) =>
      (
        await (
          await connect(tenGateway(url), account)
        ).getLogs({ address: contract.address, fromBlock: 0n })
      ).length
    await say(pad(early.address))
    expect(await count(early)).toBe(0)
    await say(pad(early.address))
    expect(await count(early)).toBe(0)

    await owner.sendTransaction({ to: paid.address, value: 1n })
    await say(pad(paid.address))
    expect(await count(paid)).toBe(1)
  })

  test("it is asked once, and governs the constructor's own events", async () => {
    const { say, contract, viewers, stranger } = await setUp(encodeRules(1, [TOPIC1, SENDER]), {
      firstLog: [event],
    })
    expect(await viewers(contract.receipt)).toBe('alice')
    await contract.write.change([encodeRules(0)])
    expect(await say()).toBe('alice')
    await failure(stranger.getStorageAt({ address: contract.address, slot: '0x0' }))
  })

  test("a factory's contracts are asked too", async () => {
    const { owner, emit } = await setUp()
    const factory = await deploy(owner, Factory)
    await factory.write.make([encodeRules(0)])
    expect(await emit([event, toBob], await factory.read.child())).toBe(everyone)
  })

  test('it gets the gas that is left, up to 200,000, and the sender pays', async () => {
    const rules = encodeRules(1, [TOPIC1, SENDER])
    const free = await setUp(rules)
    const costly = await setUp(rules, { burn: 150_000n })
    const { gasUsed } = costly.contract.receipt
    expect(Number(gasUsed - free.contract.receipt.gasUsed)).toBeCloseTo(150_000, -3.5)
    expect(await costly.say()).toBe('alice')

    for (const options of [{ burn: 200_000n }, { burn: 150_000n, gas: gasUsed - 1000n }]) {
      const { say, warnings } = await setUp(rules, options)
      expect(await say()).toBe(everyone)
      expect(warnings()).toEqual([expect.stringContaining('ran out of gas')])
    }
  })
})

test('the proxy slots of any contract can be read, and no other', async () => {
  const { stranger, contract, cheat, url } = await setUp()
  const read = (slot, client = stranger) => client.getStorageAt({ address: contract.address, slot })
  const slots = [
    '0x360894a13ba1a3210667c828492db98dca3e2076cc3735a920a3ca505d382bbc',
    '0xb53127684a568b3173ae13b9f8a6016e243e63b6e8ee1178d6a717850b5d6103',
    '0xa3f0ad74e5423aebfd80d3ef4346578335a9a72aeaee59ff6cb3582b35133d50',
    '0x7050c9e0f4ca769c69bd3a8ef740bc37934f8e2c036e5a723fd8ee048ed3f8c3',
    '0x10d6a54a4754c8869d6886b5f5d7fbfa5b4522237ea5c60d11bc4e7a1ff9390b',
  ]
  for (const slot of slots) {
    await cheat('anvil_setStorageAt', contract.address, slot, toBob)
    expect(await read(slot)).toBe(bob.address.toLowerCase())
    await expect(read(word(BigInt(slot) + 1n))).rejects.toThrow('not supported for this contract')
  }
  const anonymous = createShieldedPublicClient({ chain: tenDevnet, transport: tenGateway(url) })
  await expect(read(slots[0], anonymous)).rejects.toThrow('no viewing key')
})
