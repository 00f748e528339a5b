import { type Address, decodeErrorResult, type Hex, slice } from 'viem'
import { describe, expect, test } from 'vitest'
import { at, start } from '../../../devnode/test/support/node.js'
import { assemble, creationCode, returnTop, word } from '../../test/support/bytecode.js'

type Node = Awaited<ReturnType<typeof start>>
type Slot = [value: number, isPrivate: boolean]

const [owner, library] = [at(0), at(1)]

const readSlot = async ({ rpc }: Node, address: Address): Promise<Slot> => {
  const { value, is_private } = await rpc('eth_getFlaggedStorageAt', address, '0x0')
  return [Number(value), is_private]
}

const kinds = {
  'public zero': [0, false],
  'public non-zero': [5, false],
  private: [5, true],
  'private zero': [0, true],
} satisfies Record<string, Slot>

const operations = {
  SLOAD: '0 SLOAD',
  CLOAD: '0 CLOAD',
  SSTORE: '9 0 SSTORE 9',
  CSTORE: '9 0 CSTORE 9',
}

/** What the slot holds afterwards, or `undefined` where the opcode reverts. */
const table: [keyof typeof operations, keyof typeof kinds, Slot | undefined][] = [
  ['SLOAD', 'public zero', [0, false]],
  ['SLOAD', 'public non-zero', [5, false]],
  ['SLOAD', 'private', undefined],
  ['SLOAD', 'private zero', undefined],
  ['SSTORE', 'public zero', [9, false]],
  ['SSTORE', 'public non-zero', [9, false]],
  ['SSTORE', 'private', undefined],
  ['SSTORE', 'private zero', undefined],
  ['CLOAD', 'public zero', [0, false]],
  ['CLOAD', 'public non-zero', [5, false]],
  ['CLOAD', 'private', [5, true]],
  ['CLOAD', 'private zero', [0, true]],
  ['CSTORE', 'public zero', [9, true]],
  ['CSTORE', 'public non-zero', undefined],
  ['CSTORE', 'private', [9, true]],
  ['CSTORE', 'private zero', [9, true]],
]

async function startWith([value, isPrivate]: Slot) {
  const node = await start()
  await node.install(assemble(`${value} 0 ${isPrivate ? 'CSTORE' : 'SSTORE'}`))
  await node.send({ to: owner, gas: 100_000n })
  return node
}

describe.each(table)('%s on a %s slot', (opcode, kind, after) => {
  const before = kinds[kind]
  const code = assemble(`${operations[opcode]} ${returnTop}`)
  const delegate = `32 32 0 0 ${library} GAS DELEGATECALL 0 MSTORE`

  test('directly', async () => {
    const node = await startWith(before)
    const to = await node.install(code)
    const answer = await node.rpc('eth_call', { to }).catch(({ message }) => message)
    expect(answer).toMatch(after ? word(after[0]) : `execution reverted: ${opcode} cannot`)
    const { status, gasUsed } = await node.send({ to, gas: 100_000n })
    expect(status).toBe(after ? 'success' : 'reverted')
    expect(gasUsed).toBeLessThan(50_000n)
    expect(await readSlot(node, owner)).toEqual(after ?? before)
  })

  test("under DELEGATECALL, on the caller's slot and failing only its own frame", async () => {
    const node = await startWith(before)
    await node.install(code, library)
    const to = await node.install(assemble(`${delegate} 64 0 LOG0`))
    const { status, logs } = await node.send({ to, gas: 100_000n })
    expect(status).toBe('success')
    const data = logs[0]?.data as Hex
    expect(slice(data, 0, 32)).toBe(word(after ? 1 : 0))
    if (after) expect(slice(data, 32)).toBe(word(after[0]))
    expect(await readSlot(node, owner)).toEqual(after ?? before)
    expect(await readSlot(node, library)).toEqual([0, false])
  })

  test.each([
    ['the transaction', `${operations[opcode]} POP`, `${delegate} 0 0 REVERT`, 'reverted'],
    ['its own frame', `${operations[opcode]} 0 0 REVERT`, delegate, 'success'],
  ])('is undone when %s reverts', async (_, inner, outer, expected) => {
    const node = await startWith(before)
    await node.install(assemble(inner), library)
    const to = await node.install(assemble(outer))
    expect((await node.send({ to, gas: 100_000n })).status).toBe(expected)
    expect(await readSlot(node, owner)).toEqual(before)
  })
})

async function gasOf(node: Node, source: string) {
  const to = await node.install(assemble(source))
  return Number((await node.send({ to, gas: 200_000n })).gasUsed) - 21_000
}

test('CLOAD and CSTORE have one price, give no refund and warm nothing', async () => {
  const node = await start()
  expect(await gasOf(node, '1 CLOAD 1 CLOAD 1 SLOAD')).toBe(3 * (3 + 2100))
  expect(await gasOf(node, '7 0 CSTORE 7 0 CSTORE 0 0 CSTORE')).toBe(3 * (6 + 22_100))
  expect(await gasOf(node, 'TIMESTAMP_MS')).toBe(2)
})

test('a refused SSTORE costs the same whether or not it guessed the private value', async () => {
  const node = await startWith([5, true])
  expect(await gasOf(node, '5 0 SSTORE')).toBe(await gasOf(node, '6 0 SSTORE'))
})

test.each([
  ['a static call', `0 0 0 0 ${library} 50000 STATICCALL`],
  ['a stipend', `0 0 0 0 0 ${library} 2300 CALL`],
])('CSTORE fails in %s', async (_, call) => {
  const node = await start()
  await node.install(assemble('1 0 CSTORE'), library)
  const to = await node.install(assemble(`${call} ${returnTop}`))
  expect(await node.rpc('eth_call', { to })).toBe(word(0))
})

test('a violation gives its caller a reason that Solidity can catch', async () => {
  const node = await startWith([5, true])
  const to = await node.install(assemble('0 SLOAD'))
  const { data } = await node.rpc('eth_call', { to }).catch((error) => error)
  expect(decodeErrorResult({ abi: [], data })).toMatchObject({
    errorName: 'Error',
    args: ['SLOAD cannot read a private slot'],
  })
})

test('a contract that fails to deploy, or destroys itself at once, leaves no flag', async () => {
  const node = await start()
  for (const data of [
    creationCode('0xef', '1 0 CSTORE'),
    assemble('1 0 CSTORE CALLER SELFDESTRUCT'),
  ]) {
    const { contractAddress } = await node.send({ data, gas: 200_000n })
    expect(await readSlot(node, contractAddress as Address)).toEqual([0, false])
  }
})

test('TIMESTAMP_MS rises with each block, and TIMESTAMP is its seconds', async () => {
  const node = await start()
  const to = await node.install(assemble('TIMESTAMP_MS TIMESTAMP 0 0 LOG2'))
  let last = 0
  for (let block = 0; block < 3; block++) {
    const [seconds, ms = 0] = (await node.send({ to })).logs[0]?.topics.map(Number) ?? []
    expect(ms).toBeGreaterThan(last)
    expect(Math.floor(ms / 1000)).toBe(seconds)
    expect((await node.client.getBlock()).timestamp).toBe(BigInt(seconds as number))
    last = ms
  }
})

test.each(['SSTORE', 'CSTORE'])(
  'a reverted %s gives way to the write before it',
  async (opcode) => {
    const node = await start()
    await node.install(assemble(`2 0 ${opcode} 3 0 ${opcode} 0 0 REVERT`), library)
    const to = await node.install(assemble(`1 0 ${opcode} 0 0 0 0 ${library} GAS DELEGATECALL`))
    await node.send({ to, gas: 200_000n })
    expect(await readSlot(node, owner)).toEqual([1, opcode === 'CSTORE'])
  },
)
