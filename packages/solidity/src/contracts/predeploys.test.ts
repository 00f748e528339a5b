import { createDecipheriv } from 'node:crypto'
import {
  computeDepositDataRoot,
  DEPOSIT_CONTRACT_ADDRESS,
  DIRECTORY_ADDRESS,
  INTELLIGENCE_ADDRESS,
} from '@shieldkit/viem-shielded'
import {
  concat,
  hexToBytes,
  keccak256,
  numberToHex,
  pad,
  parseEther,
  sha256,
  toHex,
  zeroAddress,
  zeroHash,
} from 'viem'
import { describe, expect, test } from 'vitest'
import { refusal, start } from '../../test/contracts/setup.js'
import { compile } from '../index.js'

const imports = ['Directory', 'Intelligence', 'DepositContract'].map(
  (name) =>
    `import "@shieldkit/solidity/contracts/predeploys/${name}.sol"; contract The${name} is ${name} {}`,
)
const source = `// SPDX-License-Identifier: MIT\npragma solidity ^0.8.24;\n${imports.join('\n')}`
const { contracts, warnings } = await compile({ sources: { 'All.sol': source } })

const word = (value) => numberToHex(value, { size: 32 })

/** Opens the Directory's format with Node's own AES. */
function decrypt(key, encrypted) {
  const bytes = hexToBytes(encrypted)
  const cipher = createDecipheriv('aes-256-gcm', hexToBytes(word(key)), bytes.slice(-12))
  cipher.setAuthTag(bytes.slice(-28, -12))
  return toHex(Buffer.concat([cipher.update(bytes.slice(0, -28)), cipher.final()]))
}

/** The contracts of the dev node's genesis, as each account sees them. */
async function setUp() {
  const { attach } = await start()
  return {
    directory: attach(contracts.TheDirectory.abi, DIRECTORY_ADDRESS),
    intelligence: attach(contracts.TheIntelligence.abi, INTELLIGENCE_ADDRESS),
    deposits: attach(contracts.TheDepositContract.abi, DEPOSIT_CONTRACT_ADDRESS)[0],
  }
}

const argsOf = async (events) => (await events).map(({ args }) => args)
const all = { fromBlock: 0n }

test('they compile with no warning', () => {
  expect(warnings).toEqual([])
})

describe('Directory', () => {
  test('keeps a key for its owner alone, and shows its hash', async () => {
    const [alice, bob] = (await setUp()).directory
    expect(await refusal(alice.write.setKey([0n]))).toBe('ZERO_KEY')
    await alice.write.setKey([7n])
    expect(await Promise.all([alice.read, bob.read, alice.tread].map((as) => as.getKey()))).toEqual(
      [7n, 0n, 0n],
    )
    const publicView = ({ me }) =>
      Promise.all([bob.tread.checkHasKey([me]), bob.tread.keyHash([me])])
    expect(await publicView(alice)).toEqual([true, keccak256(word(7))])
    expect(await publicView(bob)).toEqual([false, zeroHash])
    expect(await argsOf(bob.getEvents.KeySet({}, all))).toEqual([{ addr: alice.me }])
  })

  test('encrypts to an account, under a new nonce each time', async () => {
    const [alice, bob, carol] = (await setUp()).directory
    await alice.write.setKey([7n])
    await carol.write.setKey([8n])
    const encrypted = await bob.read.encrypt([alice.me, '0x00ff'])
    expect(await bob.read.encrypt([alice.me, '0x00ff'])).not.toBe(encrypted)
    expect([decrypt(7n, encrypted), await alice.read.decrypt([encrypted])]).toEqual([
      '0x00ff',
      '0x00ff',
    ])
    expect(await refusal(carol.read.decrypt([encrypted]))).toBe('PRECOMPILE_FAILED')
    expect(await refusal(bob.read.decrypt([encrypted]))).toBe('ZERO_KEY')
    expect(await refusal(alice.read.encrypt([bob.me, '0x']))).toBe('ZERO_KEY')
  })

  test('joins and splits its format', async () => {
    const [{ tread }] = (await setUp()).directory
    const packed = await tread.packEncryptedData(['0xabcd', 5n])
    expect(packed).toBe('0xabcd000000000000000000000005')
    expect(await tread.parseEncryptedData([packed])).toEqual(['0xabcd', 5n])
    expect(await refusal(tread.parseEncryptedData(['0xabcd']))).toBe('DATA_TOO_SHORT')
  })
})

describe('Intelligence', () => {
  test('its owner, the first account, keeps the list of providers', async () => {
    const { directory, intelligence } = await setUp()
    const [owner, bob, carol] = intelligence
    expect(await bob.tread.owner()).toBe(owner.me)
    expect(await refusal(owner.write.addProvider([bob.me]))).toBe('PROVIDER_NO_KEY')
    for (const index of [1, 2]) {
      await directory[index].write.setKey([BigInt(index)])
      await owner.write.addProvider([intelligence[index].me])
    }
    expect(await refusal(owner.write.addProvider([bob.me]))).toBe('DUPLICATE_PROVIDER')

    const [hashes, copies] = await bob.read.encryptToProviders(['0x1234'])
    expect(hashes).toEqual([1, 2].map((key) => keccak256(word(key))))
    expect(copies.map((copy, index) => decrypt(index + 1, copy))).toEqual(['0x1234', '0x1234'])

    await owner.write.removeProvider([bob.me])
    expect(await refusal(owner.write.removeProvider([bob.me]))).toBe('PROVIDER_NOT_FOUND')
    expect([await bob.tread.numProviders(), await bob.tread.providers([0n])]).toEqual([
      1n,
      carol.me,
    ])
    expect(await argsOf(bob.getEvents.ProviderAdded({}, all))).toHaveLength(2)
    expect(await argsOf(bob.getEvents.ProviderRemoved({}, all))).toEqual([{ provider: bob.me }])
  })

  test('only the owner changes it, and can hand over', async () => {
    const [owner, bob] = (await setUp()).intelligence
    expect(await refusal(owner.write.transferOwnership([zeroAddress]))).toBe('ZERO_OWNER')
    await owner.write.transferOwnership([bob.me])
    for (const name of ['addProvider', 'removeProvider', 'transferOwnership'])
      expect(await refusal(owner.write[name]([owner.me]))).toBe('UNAUTHORIZED')
    expect(await argsOf(bob.getEvents.OwnershipTransferred({}, all))).toEqual([
      { newOwner: bob.me },
    ])
  })
})

describe('the deposit contract', () => {
  const sizes = {
    nodePubkey: 32,
    consensusPubkey: 48,
    withdrawalCredentials: 32,
    nodeSignature: 64,
    consensusSignature: 96,
  }
  const value = parseEther('32')

  function makeDeposit(seed) {
    const fields = Object.entries(sizes).map(([name, size], index) => [
      name,
      toHex(Uint8Array.from({ length: size }, (_, at) => seed + index * 40 + at)),
    ])
    const data = Object.fromEntries(fields)
    return [...Object.values(data), computeDepositDataRoot({ ...data, value })]
  }

  /** The root of the whole tree, level by level. */
  function rootOf(leaves) {
    let [level, empty] = [leaves, zeroHash]
    for (let height = 0; height < 32; height++) {
      level = Array.from({ length: Math.ceil(level.length / 2) || 1 }, (_, index) =>
        sha256(concat([level[2 * index] ?? empty, level[2 * index + 1] ?? empty])),
      )
      empty = sha256(concat([empty, empty]))
    }
    return sha256(concat([level[0], pad(toHex(leaves.length, { size: 1 }), { dir: 'right' })]))
  }

  test('its root is that of the tree of all deposits', async () => {
    const { deposits } = await setUp()
    // That of Ethereum's deposit contract, before its first deposit.
    expect(await deposits.tread.get_deposit_root()).toBe(
      '0xd70a234731285c6804c2a4f56711ddb8c82c99740f207854891028af34e27e5e',
    )
    const leaves = []
    for (let seed = 0; seed < 5; seed++) {
      const args = makeDeposit(seed)
      await deposits.twrite.deposit(args, { value })
      leaves.push(args[5])
      expect(await deposits.tread.get_deposit_root()).toBe(rootOf(leaves))
    }
    expect(await deposits.tread.get_deposit_count()).toBe('0x0500000000000000')
    const events = await argsOf(deposits.getEvents.DepositEvent(all))
    const [node_pubkey, , , , consensus_signature] = makeDeposit(4)
    expect(events[4]).toMatchObject({
      node_pubkey,
      consensus_signature,
      amount: '0x0040597307000000',
      index: '0x0400000000000000',
    })
  })

  test('it names what is wrong with a deposit', async () => {
    const { deposits } = await setUp()
    const args = makeDeposit(0)
    const refuse = (sent, paid = value) => refusal(deposits.twrite.deposit(sent, { value: paid }))
    for (const [index, name] of Object.keys(sizes).entries())
      expect(await refuse(args.with(index, `${args[index]}00`))).toBe(
        `INVALID_${name.replace(/[A-Z]/, '_$&').toUpperCase()}`,
      )
    expect(await refuse(args, parseEther('0.9'))).toBe('DEPOSIT_TOO_LOW')
    expect(await refuse(args, value + 1n)).toBe('DEPOSIT_NOT_WHOLE_GWEI')
    expect(await refuse(args, parseEther('31'))).toBe('INVALID_DEPOSIT_DATA_ROOT')
  })
})
