import { readFile } from 'node:fs/promises'
import { deployArtifact } from '@shieldkit/devnode'
import { compile } from '@shieldkit/solidity'
import fc from 'fast-check'
import {
  bytesToHex,
  encodeAbiParameters,
  numberToHex,
  parseAbiParameters,
  parseEventLogs,
  size,
  zeroHash,
} from 'viem'
import { expect, test } from 'vitest'
import { connect, expectHidden, secret } from '../../../test/setup.js'
import { openSealedEvents, registerKey, simulateContract } from '../../index.js'

const read = (path) => readFile(new URL(`../../../../solidity/${path}`, import.meta.url), 'utf8')
const source = await read('test/contracts/Dealer.sol')
const { contracts, warnings } = await compile({
  sources: { 'Dealer.sol': source.replace('../../contracts', '@shieldkit/solidity/contracts') },
  strict: true,
})
const [viewingKey, otherKey] = [1n, 2n].map((n) => numberToHex(0xc0ffee0ddba11n * n, { size: 32 }))

async function setUp() {
  const { client, link, me } = await connect('a private key')
  const dealer = await deployArtifact(link.node, contracts.Dealer)
  await registerKey(client, viewingKey)
  async function emit(functionName, ...args) {
    const hash = await client.writeContract({ ...dealer, functionName, args, gas: 1_000_000n })
    const { logs, gasUsed } = await client.waitForTransactionReceipt({ hash })
    return { events: parseEventLogs({ abi: dealer.abi, logs }), gasUsed }
  }
  return { client, link, me, dealer, emit }
}

test('the library builds under strict with no warning', () => expect(warnings).toEqual([]))

test('each type opens for its account alone, and always has the same length', async () => {
  const { emit, me, link } = await setUp()
  const fields = {
    whole: 'uint256',
    signed: 'int16',
    flag: 'bool',
    account: 'address',
    word: 'bytes32',
  }
  for (const values of [
    { whole: secret, signed: -7, flag: true, account: me, word: otherKey },
    { whole: 0n, signed: 0, flag: false, account: `0x${'0'.repeat(40)}`, word: zeroHash },
  ]) {
    const { events } = await emit('tell', me, ...Object.values(values))
    expect(Object.values(events[0].args).map(size)).toEqual([60, 60, 60, 60, 60])
    expect(openSealedEvents(events, { fields, viewingKey })[0].args).toEqual(values)
    for (const key of [otherKey, zeroHash, undefined]) {
      const [{ args }] = openSealedEvents(events, { fields, viewingKey: key })
      expect(Object.values(args)).toEqual(Array(5).fill(undefined))
    }
  }
  expectHidden(link.traffic, viewingKey, otherKey)
})

test('an account with no key gets an empty field, and the other fields stay', async () => {
  const { emit } = await setUp()
  const player = `0x${'1'.repeat(40)}`
  const { events } = await emit('deal', player, 5)
  const [opened] = openSealedEvents(events, { fields: { card: 'uint8' }, viewingKey })
  expect(events[0].args.card).toBe('0x')
  expect(opened).toEqual({ ...events[0], args: { player, card: undefined } })
})

test('padded values come back whole, at one length', async () => {
  const { emit, me } = await setUp()
  const type = 'string, (uint8 rank, bool faceUp)[], bytes'
  const cards = fc.array(fc.record({ rank: fc.nat(255), faceUp: fc.boolean() }), { maxLength: 3 })
  const bytes = fc.uint8Array({ maxLength: 40 }).map((value) => bytesToHex(value))
  const values = fc.tuple(fc.string({ unit: 'grapheme', maxLength: 5 }), cards, bytes)
  const roundTrip = fc.asyncProperty(values, async (message) => {
    const encoded = encodeAbiParameters(parseAbiParameters(type), message)
    const { events } = await emit('send', me, encoded, size(encoded), 700)
    expect(size(events[0].args.message)).toBe(700 + 28)
    const [{ args }] = openSealedEvents(events, { fields: { message: type }, viewingKey })
    expect(args.message).toEqual(message)
  })
  await fc.assert(roundTrip, { seed: 1, numRuns: 12 })
})

test('padding takes the same gas for every length, adds only zeros, and refuses too much', async () => {
  const { client, dealer, emit, me } = await setUp()
  const ones = `0x${'ff'.repeat(65)}`
  const send = (length) =>
    simulateContract(client, { ...dealer, functionName: 'send', args: [me, ones, length, 64] })
  const gas = []
  for (const length of [0, 1, 31, 32, 33, 64]) gas.push((await send(length)).result)
  expect(new Set(gas).size).toBe(1)
  expect(gas[0]).toBeGreaterThan(0n)
  await expect(send(65)).rejects.toThrow('SealedValueTooLong')

  const { events } = await emit('send', me, ones, 3, 64)
  const [{ args }] = openSealedEvents(events, { fields: { message: 'bytes32, uint8' }, viewingKey })
  expect(args.message).toEqual(['0xffffff'.padEnd(66, '0'), 0])
})

test('a wrong type is an error that does not quote the secret', async () => {
  const { emit, me } = await setUp()
  const { events } = await emit('tell', me, secret, 0, false, me, zeroHash)
  for (const [whole, words] of [
    ['uint8', "does not hold 'uint8'"],
    ['address, bool', 'does not hold'],
    ['bytes2', 'does not hold'],
    ['suint256', 'no valid type'],
  ]) {
    const open = async () => openSealedEvents(events, { fields: { whole }, viewingKey })
    const error = await open().catch((thrown) => thrown)
    expect(error.message).toContain(words)
    expectHidden([error.message, error.cause ?? ''])
  }
})
