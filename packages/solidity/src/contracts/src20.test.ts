import { deployArtifact } from '@shieldkit/devnode'
import {
  computeKeyHash,
  INTELLIGENCE_ADDRESS,
  intelligenceAbi,
  registerKey,
  signBalanceRead,
  signSRC20Permit,
  src20Abi,
} from '@shieldkit/viem-shielded'
import {
  encodeAbiParameters,
  keccak256,
  maxUint256,
  numberToHex,
  parseEventLogs,
  parseSignature,
  size,
  toHex,
  zeroAddress,
  zeroHash,
} from 'viem'
import { formatAbiItem } from 'viem/utils'
import { describe, expect, test } from 'vitest'
import { compileFile, refusal, start } from '../../test/contracts/setup.js'

const { contracts, warnings } = await compileFile('Coin.sol')
const { Coin } = contracts
const keyOf = (index) => numberToHex(index, { size: 32 })

/** Alice is the issuer, and holds 100. */
async function setUp() {
  const { node, attach } = await start()
  const { address } = await deployArtifact(node, Coin)
  const [alice, bob, carol, dave] = attach(Coin.abi, address)
  await alice.write.mint([alice.me, 100n])
  const receiptOf = async (hash) => alice.client.getTransactionReceipt({ hash: await hash })
  const eventsOf = async (hash) =>
    parseEventLogs({ abi: Coin.abi, logs: (await receiptOf(hash)).logs })
  return { node, address, alice, bob, carol, dave, receiptOf, eventsOf, attach }
}

test("it compiles with no warning, and has all of the client's ABI", () => {
  expect(warnings).toEqual([])
  const describeItem = (item) =>
    `${formatAbiItem(item)} ${item.stateMutability} ${item.outputs?.map(({ type }) => type)}`
  expect(Coin.abi.filter(({ name }) => name).map(describeItem)).toEqual(
    expect.arrayContaining(src20Abi.map(describeItem)),
  )
})

test('a transfer moves a balance that only its owner can read', async () => {
  const { alice, bob } = await setUp()
  await alice.write.transfer([bob.me, 30n])
  await alice.write.transfer([alice.me, 70n])
  expect(await alice.read.balance()).toBe(70n)
  expect(await bob.read.balanceOf()).toBe(30n)
  expect(await bob.tread.balance()).toBe(0n)
  expect(await refusal(bob.write.transfer([alice.me, 31n]))).toBe('INSUFFICIENT_BALANCE')
  expect(await refusal(bob.write.transfer([zeroAddress, 1n]))).toBe('ZERO_ADDRESS')
  expect(await refusal(alice.write.mint([zeroAddress, 1n]))).toBe('ZERO_ADDRESS')
})

test('the supply, balances and allowances are in private slots', async () => {
  const { node, address, alice, bob } = await setUp()
  await alice.write.approve([bob.me, 100n])
  const slotOf = (name) =>
    toHex(BigInt(Coin.storageLayout.storage.find(({ label }) => label === name).slot), { size: 32 })
  const under = (slot, key) =>
    keccak256(encodeAbiParameters([{ type: 'address' }, { type: 'bytes32' }], [key, slot]))
  const slots = [
    slotOf('supply'),
    under(slotOf('balances'), alice.me),
    under(under(slotOf('allowances'), alice.me), bob.me),
  ]
  for (const slot of slots) {
    const params = [address, slot, 'latest']
    expect(await node.request({ method: 'eth_getStorageAt', params })).toBe(zeroHash)
    const flagged = await node.request({ method: 'eth_getFlaggedStorageAt', params })
    expect(flagged).toEqual({ value: keyOf(100), is_private: true })
  }
})

test('an allowance is spent down, unless it is the maximum, for the same gas', async () => {
  const { alice, bob, carol, receiptOf } = await setUp()
  const spend = () => receiptOf(bob.write.transferFrom([alice.me, carol.me, 10n]))
  await alice.write.approve([bob.me, 15n])
  const limited = await spend()
  expect(await alice.read.allowance([bob.me])).toBe(5n)
  expect(await refusal(spend())).toBe('INSUFFICIENT_ALLOWANCE')
  await alice.write.approve([bob.me, maxUint256])
  const unlimited = await spend()
  expect(await alice.read.allowance([bob.me])).toBe(maxUint256)
  expect(await carol.read.balance()).toBe(20n)
  // Each zero byte that a ciphertext happens to have costs 12 less.
  expect(Math.abs(Number(limited.gasUsed - unlimited.gasUsed)) % 12).toBe(0)
  expect(Math.abs(Number(limited.gasUsed - unlimited.gasUsed))).toBeLessThan(120)
})

test('a stranger learns nothing of a balance by trying amounts', async () => {
  const { alice, bob } = await setUp()
  for (const amount of [100n, 101n])
    expect(await refusal(bob.read.transferFrom([alice.me, bob.me, amount]))).toBe(
      'INSUFFICIENT_ALLOWANCE',
    )
})

test.each(['transfer', 'approve'])(
  '%s logs once for each provider, then for each party',
  async (name) => {
    const { alice, bob, carol, dave, eventsOf, attach } = await setUp()
    const [intelligence] = attach(intelligenceAbi, INTELLIGENCE_ADDRESS)
    for (const [index, { client }] of [alice, carol, dave].entries())
      await registerKey(client, keyOf(index + 1))
    for (const { me } of [carol, dave]) await intelligence.write.addProvider([me])
    const events = await eventsOf(alice.write[name]([bob.me, 5n]))
    expect(events.map(({ args }) => [args.encryptKeyHash, size(args.encryptedAmount)])).toEqual([
      ...[2, 3, 1].map((index) => [computeKeyHash(keyOf(index)), 60]),
      [zeroHash, 0],
    ])
  },
)

test('a permit works once, for its own amount, until its deadline', async () => {
  const { node, address, alice, bob, carol } = await setUp()
  const sign = () => signSRC20Permit(alice.client, { address, spender: bob.me, amount: 9n })
  function submit({ owner, spender, amount, deadline, signature }) {
    const { v, r, s } = parseSignature(signature)
    return refusal(carol.write.permit([owner, spender, amount, deadline, Number(v), r, s]))
  }
  const permit = await sign()
  expect(await submit({ ...permit, amount: 10n })).toBe('INVALID_SIGNER')
  expect(await submit(permit)).toBeUndefined()
  expect([await alice.read.allowance([bob.me]), await bob.tread.nonces([alice.me])]).toEqual([
    9n,
    1n,
  ])
  expect(await submit(permit)).toBe('INVALID_SIGNER')
  const late = await sign()
  await node.request({ method: 'evm_increaseTime', params: [4000] })
  expect(await submit(late)).toBe('PERMIT_DEADLINE_EXPIRED')
})

test("balanceOfSigned takes only the owner's signature, until it expires", async () => {
  const { node, alice, bob } = await setUp()
  const { owner, expiry, signature } = await signBalanceRead(alice.client)
  const read = (...args) => bob.read.balanceOfSigned(args)
  const withParity = `${signature.slice(0, -2)}0${parseSignature(signature).yParity}`
  expect([await read(owner, expiry, signature), await read(owner, expiry, withParity)]).toEqual([
    100n,
    100n,
  ])
  for (const args of [
    [bob.me, expiry, signature],
    [owner, expiry + 1n, signature],
    [owner, expiry, '0x'],
    [zeroAddress, expiry, `0x${'00'.repeat(65)}`],
  ])
    expect(await refusal(read(...args))).toBe('INVALID_SIGNER')
  await node.request({ method: 'evm_mine', params: [Number(expiry) + 1] })
  expect(await refusal(read(owner, expiry, signature))).toBe('SIGNATURE_EXPIRED')
})

describe('compliance', () => {
  test('an auditor reads any balance and the supply, until the role is revoked', async () => {
    const { alice, bob } = await setUp()
    const role = await bob.tread.AUDITOR_ROLE()
    await alice.write.burn([40n])
    expect(await refusal(bob.write.grantRole([role, bob.me]))).toBe('UNAUTHORIZED')
    expect(await refusal(alice.write.grantRole([role, zeroAddress]))).toBe('ZERO_ADDRESS')
    await alice.write.grantRole([role, bob.me])
    expect([await bob.read.auditBalance([alice.me]), await bob.read.auditSupply()]).toEqual([
      60n,
      60n,
    ])
    expect(await refusal(bob.tread.auditBalance([alice.me]))).toBe('UNAUTHORIZED')
    expect(await refusal(bob.write.freeze([alice.me]))).toBe('UNAUTHORIZED')
    expect(await refusal(bob.write.revokeRole([role, bob.me]))).toBe('UNAUTHORIZED')
    await alice.write.revokeRole([role, bob.me])
    expect(await refusal(bob.read.auditSupply())).toBe('UNAUTHORIZED')
  })

  test('a frozen account neither sends, receives nor spends', async () => {
    const { alice, bob, carol } = await setUp()
    await alice.write.grantRole([await alice.tread.FREEZER_ROLE(), carol.me])
    await alice.write.transfer([bob.me, 10n])
    await alice.write.approve([bob.me, 10n])
    await carol.write.freeze([bob.me])
    const moves = [
      () => bob.write.transfer([alice.me, 1n]),
      () => alice.write.transfer([bob.me, 1n]),
      () => bob.write.transferFrom([alice.me, carol.me, 1n]),
    ]
    for (const move of moves) expect(await refusal(move())).toBe('ACCOUNT_FROZEN')
    expect(await refusal(bob.write.unfreeze([bob.me]))).toBe('UNAUTHORIZED')
    await carol.write.unfreeze([bob.me])
    for (const move of moves) await move()
    expect(await bob.read.balance()).toBe(10n)
  })

  test('the issuer can hand over', async () => {
    const { alice, bob } = await setUp()
    expect(await refusal(alice.write.setIssuer([zeroAddress]))).toBe('ZERO_ADDRESS')
    await alice.write.setIssuer([bob.me])
    expect(await refusal(alice.write.setIssuer([alice.me]))).toBe('UNAUTHORIZED')
    expect(await alice.tread.issuer()).toBe(bob.me)
  })
})
