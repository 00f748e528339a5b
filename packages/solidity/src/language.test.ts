import { createCipheriv, hkdfSync } from 'node:crypto'
import { readFileSync } from 'node:fs'
import {
  concat,
  encodeAbiParameters,
  keccak256,
  maxUint256,
  pad,
  recoverAddress,
  stringToHex,
  toHex,
} from 'viem'
import { afterAll, describe, expect, test } from 'vitest'
import { compileText, startChain } from '../test/support/chain.js'
import { compile } from './index.js'

const text = readFileSync(new URL('../test/fixtures/Language.sol', import.meta.url), 'utf8')
const { contracts } = await compile({ sources: { 'Language.sol': text } })
const chain = await startChain()
afterAll(() => chain.close())

const panic = (code) => concat(['0x4e487b71', toHex(code, { size: 32 })])
const reason = (message) =>
  concat(['0x08c379a0', encodeAbiParameters([{ type: 'string' }], [message])])
const bytes = (hex) => Buffer.from(hex.slice(2), 'hex')

describe('values', async () => {
  const basics = await chain.deploy(contracts.Basics)

  test('initialisers run in order, with shielded literals', async () => {
    expect(await basics.read('initial')).toEqual([
      200,
      201,
      -1n,
      1000n,
      0xdeadn,
      pad('0x0123', { size: 20 }),
      'short',
    ])
  })

  test('a type name in a comment, a string or a longer name is left alone', async () => {
    expect(await basics.read('note')).toBe('suint256 42s')
    expect(await basics.read('not_suint256')).toBe(1n)
  })

  test('a shielded value has a private slot to itself, and plain neighbours pack', async () => {
    expect(await basics.slot(2)).toEqual({ value: 1n, isPrivate: false })
    expect(await basics.slot(3)).toEqual({ value: 200n, isPrivate: true })
    expect(await basics.slot(4)).toEqual({ value: 0x03c9n, isPrivate: false })
    expect(await basics.slot(6)).toEqual({ value: 2n, isPrivate: true })
  })

  test('the layout names the shielded types', () => {
    const { storage, types } = contracts.Basics.storageLayout
    const labels = storage.map(({ type }) => types[type].label)
    expect(labels.join(' ')).toBe(
      'string uint256 uint8 suint8 uint8 uint8 sint256 suint256[] saddress sbool sbytes',
    )
    expect(types.t_suint8).toEqual({ encoding: 'inplace', label: 'suint8', numberOfBytes: '32' })
    expect(JSON.stringify(contracts)).not.toContain('shieldkit')
  })

  test('casts and type()', async () => {
    expect(await basics.read('casts', pad('0x07'))).toEqual([7n, maxUint256, 100_000n, -128])
  })

  test('arithmetic is checked at the width of the type', async () => {
    expect(await basics.revertOf('add', 55)).toBeUndefined()
    expect(await basics.revertOf('add', 56)).toBe(panic(0x11))
  })

  test('an argument out of range is refused', async () => {
    const selector = contracts.Basics.methodIdentifiers['add(suint8)']
    await expect(basics.callData(concat([`0x${selector}`, pad('0x0100')]))).rejects.toThrow(
      'revert',
    )
  })

  test('an sbool can be any condition', async () => {
    expect(await basics.read('conditions', 3n)).toBe(103n)
    expect(await basics.revertOf('conditions', 2n)).toBe(reason('SMALL'))
  })

  test('the block time in milliseconds', async () => {
    const [milliseconds, seconds] = await basics.read('time')
    expect(seconds).toBeGreaterThan(1_700_000_000n)
    expect(milliseconds / 1000n).toBe(seconds)
  })

  test('cload and cstore', async () => {
    expect(await basics.read('poke', 77n, 21n)).toBe(42n)
    await basics.write('poke', 77n, 21n)
    expect(await basics.slot(77)).toEqual({ value: 21n, isPrivate: true })
  })

  test('stray bits of a narrow value are not stored', async () => {
    const fresh = await chain.deploy(contracts.Basics)
    await fresh.write('dirty')
    expect(await fresh.slot(3)).toEqual({ value: 0xcdn, isPrivate: true })
  })

  test('stored bytes can be read through a cast, both ways', async () => {
    const fresh = await chain.deploy(contracts.Basics)
    await fresh.write('copyNote')
    expect(await fresh.read('byteAt', 1n)).toEqual([stringToHex('u'), 12n])
    expect((await fresh.slot(0)).isPrivate).toBe(false)
    expect((await fresh.slot(9)).isPrivate).toBe(true)
  })
})

describe('built-ins', async () => {
  const builtins = await chain.deploy(contracts.Builtins)
  const key = keccak256('0x01')

  test('random values differ', async () => {
    const [a, b, , three] = await builtins.read('random')
    expect(a).not.toBe(b)
    expect(a).toBeGreaterThan(2n ** 200n)
    expect(three).toHaveLength(8)
  })

  test.each(['0x', '0x00ff'])('AES-GCM of %s', async (data) => {
    const cipher = createCipheriv('aes-256-gcm', bytes(key), bytes(toHex(9, { size: 12 })))
    const box = toHex(
      Buffer.concat([cipher.update(bytes(data)), cipher.final(), cipher.getAuthTag()]),
    )
    expect(await builtins.read('seal', key, 9n, data)).toEqual([box, data])
  })

  test('ecdh and hkdf', async () => {
    const peer = `0x${await chain.request('seismic_getTeePublicKey')}`
    const shared = await chain.request('eth_call', {
      to: pad('0x65', { size: 20 }),
      data: concat([key, peer]),
    })
    const derived = toHex(Buffer.from(hkdfSync('sha256', bytes(peer), '', 'seismic_hkdf_105', 32)))
    expect(await builtins.read('derive', key, peer)).toEqual([shared, derived])
    expect(await builtins.revertOf('derive', key, '0x00')).toBe(reason('PRECOMPILE_FAILED'))
  })

  test('secp256k1_sign', async () => {
    const [{ address, privateKey }] = chain.devnode.accounts
    const signature = await builtins.read('sign', privateKey, key)
    expect(await recoverAddress({ hash: key, signature })).toBe(address)
  })

  test('they work in a source with no other shielded syntax', async () => {
    const { contracts } = await compileText(`
      contract Own { function hkdf(bytes memory) public pure returns (bytes32) {} }
      contract Borrower { function derive() external view returns (bytes32) { return hkdf("a"); } }`)
    const derived = toHex(Buffer.from(hkdfSync('sha256', 'a', '', 'seismic_hkdf_105', 32)))
    expect(await (await chain.deploy(contracts.Borrower)).read('derive')).toBe(derived)
  })

  test("a user's own function of the same name wins", async () => {
    const own = await chain.deploy(contracts.OwnBuiltin)
    expect(await own.read('derive')).toBe(stringToHex('mine', { size: 32 }))
  })
})

describe('structs, libraries, modifiers and inheritance', async () => {
  const linked = await chain.deploy(contracts.Linked)
  const artifact = { ...contracts.Book, linkReferences: contracts.Book.linkReferences.bytecode }
  const book = await chain.deploy(artifact, { libraries: { Linked: linked.address } })
  const [{ address }] = chain.devnode.accounts
  const signature = 'place((uint8,uint64,suint32,address,sbytes,function))'

  function place(size) {
    const types = ['uint8', 'uint64', 'uint32', 'address', 'bytes', 'bytes24']
    const order = [1, 7n, size, address, '0xbeef', pad('0x01', { size: 24 })]
    const encoded = encodeAbiParameters(
      [{ type: 'tuple', components: types.map((type) => ({ type })) }],
      [order],
    )
    return concat([`0x${contracts.Book.methodIdentifiers[signature]}`, encoded])
  }

  test('a struct goes from calldata to storage, through libraries, and back', async () => {
    await chain.request('eth_sendTransaction', {
      from: address,
      to: book.address,
      data: place(20),
      gas: toHex(5e6),
    })
    // (20 + 1, plus a fee of 21 / 10 + 5), doubled, plus 1
    expect(await book.read('first', address)).toEqual([1, 7n, 57, '0xbeef'])
    await expect(book.callData(place(4))).rejects.toMatchObject({ data: reason('TOO_LITTLE') })
  })

  test("a library's signature names its structs", () => {
    expect(Object.keys(contracts.Linked.methodIdentifiers)).toEqual([
      'double(Order storage,suint32)',
    ])
  })

  test('stored arrays become copies where a copy is wanted', async () => {
    expect(await book.read('sum', [1, 65_535])).toEqual([
      65_536n,
      concat(['0x0001', pad('0x01'), pad('0xffff')]),
    ])
  })

  test('a copy within storage is made once its target is known, as solc makes it', async () => {
    expect(await book.read('copyLate')).toBe(1n)
  })

  test('a struct may hold itself', async () => {
    expect(await book.read('branch', 9n)).toBe(9n)
  })
})
