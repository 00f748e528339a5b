import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { ChainDecoder, type DescribedCall } from '@shieldkit/evm/decode'
import { Builder, type MappedContract } from '@shieldkit/solidity/internal'
import { encodeAbiParameters, type Hex, keccak256, pad, toHex } from 'viem'
import { describe, expect, test } from 'vitest'
import { word } from '../../../../evm/test/support/bytecode.js'
import { alice, start, temporaryFolder } from '../../../test/support/node.js'

const source = `// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;
contract Book {
  struct Page { uint256 words; suint256 secret; }
  error TooMany(address who, uint256 most);
  mapping(address => mapping(string => Page)) pages;
  function write(string calldata title, suint256 secret) external { pages[msg.sender][title].secret = secret; }
  function add(uint8 a) external pure returns (uint8) {
    return a + 200;
  }
  function refuse() external view {
    revert TooMany(msg.sender, 3);
  }
  function toss() external view {
    (, bytes memory coin) = address(0x64).staticcall(hex"00000001");
    uint8 top = 255;
    if (uint8(coin[0]) < 128) top += 1;
    else top += 2;
  }
}
contract Shelf {
  function make() external { new Book(); }
  function pass(Book book) external pure {
    book.add(100);
  }
}`

type Compiled = Record<'Book' | 'Shelf', MappedContract>
let built: Compiled | undefined

async function setUp() {
  const root = temporaryFolder()
  writeFileSync(join(root, 'Book.sol'), source)
  const parameters = { root, inputs: ['Book.sol'], out: 'out', sourceMaps: true }
  built ??= (await new Builder().build(parameters)).contracts as Compiled
  const node = await start()
  const { Book, Shelf } = built
  const deploy = async ({ abi, bytecode }: MappedContract) => ({
    abi,
    address: (await node.send({ data: bytecode })).contractAddress as Hex,
  })
  const [book, shelf] = [await deploy(Book), await deploy(Shelf)]
  const wallet = await node.shielded()
  const decoder = new ChainDecoder({
    contracts: [Book, Shelf].map((each) => ({ ...each, sources: { 'Book.sol': source } })),
    names: new Map([[alice.address.toLowerCase(), 'alice']]),
    getCode: (address) => node.rpc('eth_getCode', address, 'latest'),
  })
  const write = (contract: typeof book, functionName: string, args: unknown[] = []) =>
    wallet.writeContract({ ...contract, functionName, args, gas: 2_000_000n })
  const explain = async (id: Hex) =>
    decoder.describeCall((await node.rpc('shieldkit_getTrace', id)).trace.call)
  return { ...node, book, shelf, wallet, write, explain }
}

describe('a failure', () => {
  test('has its decoded reason and its line, in each contract on the way', async () => {
    const { book, shelf, write, explain } = await setUp()
    expect(await explain(await write(book, 'refuse'))).toMatchObject({
      target: 'Book::refuse',
      detail: 'TooMany(alice, 3)',
      source: { file: 'Book.sol', line: 12, text: 'revert TooMany(msg.sender, 3);' },
    })
    expect(await explain(await write(shelf, 'pass', [book.address]))).toMatchObject({
      source: { text: 'book.add(100);' },
      children: [{ target: 'Book::add', source: { text: 'return a + 200;' } }],
    })
  })

  test('has the line that its own random number led to', async () => {
    const { book, write, explain } = await setUp()
    for (let toss = 0; toss < 12; toss++) {
      const { children, source } = await explain(await write(book, 'toss'))
      expect(source?.line).toBe(Number((children[0] as DescribedCall).detail) < 128 ? 17 : 18)
    }
  })

  test('is kept when it was only an estimate', async () => {
    const { book, wallet, rpc, explain } = await setUp()
    const { next } = await rpc('shieldkit_getActivity')
    await expect(wallet.writeContract({ ...book, functionName: 'refuse' })).rejects.toThrow()
    const [{ id }] = await rpc('shieldkit_listFailedEstimates')
    expect((await rpc('shieldkit_getActivity', next)).ids).toEqual([id])
    expect((await explain(id)).source?.line).toBe(12)
  })
})

test("a mapping's keys and changed slots follow the chain through a revert and a load", async () => {
  const { book, write, rpc } = await setUp()
  const id = await rpc('evm_snapshot')
  const { epoch } = await rpc('shieldkit_getActivity')
  const hash = await write(book, 'write', ['diary', 42n])
  const inner = keccak256(
    encodeAbiParameters([{ type: 'address' }, { type: 'uint256' }], [alice.address, 0n]),
  )
  const slot = toHex(BigInt(keccak256(`${toHex('diary')}${inner.slice(2)}`)) + 1n)
  const listKeys = async (node: typeof rpc, at: Hex) =>
    (await node('shieldkit_listMappingKeys', book.address, at)).items
  const after = { value: '0x2a', isPrivate: true }
  const { trace, calldata } = await rpc('shieldkit_getTrace', hash)
  expect(trace.changes).toEqual([
    { address: book.address, slot, before: { value: '0x0', isPrivate: false }, after },
  ])
  expect(await rpc('shieldkit_getSlots', book.address, [slot])).toEqual([after])
  expect(await listKeys(rpc, '0x0')).toEqual([pad(alice.address).toLowerCase()])

  const other = await start()
  await other.rpc('anvil_loadState', await rpc('anvil_dumpState'))
  await other.rpc('anvil_mine', 200)
  expect(await listKeys(other.rpc, inner)).toEqual([toHex('diary')])
  expect(calldata).toContain(word(42).slice(2))
  expect(await other.rpc('shieldkit_getTrace', hash)).toMatchObject({ calldata, trace: null })

  await rpc('evm_revert', id)
  expect(await listKeys(rpc, '0x0')).toEqual([])
  expect(await rpc('shieldkit_getTrace', hash)).toBeNull()
  expect((await rpc('shieldkit_getActivity')).epoch).not.toBe(epoch)
})

test('lists come in pages, across any number of empty blocks', async () => {
  const { shelf, write, rpc } = await setUp()
  await rpc('anvil_mine', 30_000_000)
  const hash = await write(shelf, 'make')
  const first = await rpc('shieldkit_listTransactions', { limit: 2 })
  expect(first).toMatchObject({ items: [{ hash, blockNumber: 30_000_003 }, { blockNumber: 2 }] })
  expect(await rpc('shieldkit_listTransactions', { before: first.next })).toMatchObject({
    items: [{ blockNumber: 1 }],
    total: 3,
    next: null,
  })
  const [made] = (await rpc('shieldkit_listContracts')).items
  expect(await rpc('eth_getCode', made, 'latest')).toBe(built?.Book.deployedBytecode)
})

test.each(['seismic', 'ten'] as const)(
  'a public %s node has none of these methods',
  async (network) => {
    const { rpc } = await start({ network, public: true, networkKey: word(7) })
    const names =
      'getActivity getTrace getSlots listTransactions listFailedEstimates listContracts listMappingKeys'
    for (const name of names.split(' '))
      await expect(rpc(`shieldkit_${name}`)).rejects.toMatchObject({ code: -32601 })
  },
)
