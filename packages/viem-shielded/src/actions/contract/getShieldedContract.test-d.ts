import { type Abi, type Address, type Hash, type Hex, http } from 'viem'
import { anvil } from 'viem/chains'
import { expectTypeOf, test } from 'vitest'
import {
  createShieldedPublicClient,
  createShieldedWalletClient,
  devnet,
  getShieldedContract,
  readContract,
  type ShieldedContract,
  type ShieldedPublicClient,
  type ShieldedWalletClient,
} from '../../index.js'

const view = { type: 'function', stateMutability: 'view' } as const
const write = { type: 'function', stateMutability: 'nonpayable', outputs: [] } as const
const order = [
  { name: 'owner', type: 'saddress' },
  { name: 'amounts', type: 'suint256[]' },
  { name: 'terms', type: 'tuple', components: [{ name: 'open', type: 'sbool' }] },
] as const

const abi = [
  { type: 'constructor', stateMutability: 'nonpayable', inputs: [{ type: 'suint256' }] },
  { ...write, name: 'hit', inputs: [] },
  { ...write, name: 'shake', inputs: [{ name: 'amount', type: 'suint256' }] },
  { ...write, name: 'pay', stateMutability: 'payable', inputs: [{ type: 'sint16' }] },
  {
    ...write,
    name: 'shapes',
    inputs: [{ type: 'sbool[2]' }, { type: 'saddress[1]' }, { type: 'suint256[2][1]' }],
  },
  {
    ...write,
    name: 'texts',
    inputs: [{ type: 'string' }, { type: 'sbytes' }, { type: 'sbytes4' }],
  },
  { ...write, name: 'place', inputs: [{ type: 'tuple[]', components: order }] },
  { ...write, name: 'set', inputs: [{ type: 'sbool' }] },
  { ...write, name: 'set', inputs: [{ type: 'saddress' }, { type: 'suint8' }] },
  { ...view, name: 'look', inputs: [], outputs: [{ type: 'uint256' }] },
  { ...view, name: 'last', inputs: [], outputs: [{ type: 'tuple', components: order }] },
  { ...view, name: 'find', inputs: [{ type: 'suint256' }], outputs: [{ type: 'address' }] },
  { ...view, name: 'find', inputs: [{ type: 'saddress' }], outputs: [{ type: 'bool' }] },
] as const

declare const address: Address
declare const bytecode: Hex
const config = { chain: devnet, transport: http() }
const client = await createShieldedWalletClient({ ...config, account: address })
const contract = getShieldedContract({ abi, address, client })

test('shielded arguments take the types of their plain twins, at any depth', () => {
  expectTypeOf(contract.write.shake([1n])).resolves.toEqualTypeOf<Hash>()
  contract.write.shapes([[true, false], [address], [[1n, 2n]]])
  contract.twrite.texts(['text', '0x', '0x01020304'])
  contract.write.place([[{ terms: { open: true }, owner: address, amounts: [1n] }]])
  // @ts-expect-error: a suint256 is a bigint
  contract.write.shake([1])
  // @ts-expect-error: an argument is missing
  contract.write.shake()
  // @ts-expect-error: the fixed array is too short
  contract.write.shapes([[true], [address], [[1n, 2n]]])
  // @ts-expect-error: an saddress is an address
  contract.write.shapes([[true, false], ['bob'], [[1n, 2n]]])
  // @ts-expect-error: sbytes are hex
  contract.twrite.texts(['text', 'text', '0x01020304'])
  // @ts-expect-error: a nested sbool is a boolean
  contract.write.place([[{ terms: { open: 1 }, owner: address, amounts: [1n] }]])
})

test('results are inferred', () => {
  expectTypeOf(contract.read.look()).resolves.toEqualTypeOf<bigint>()
  expectTypeOf(contract.tread.look({ blockNumber: 1n })).resolves.toEqualTypeOf<bigint>()
  expectTypeOf(contract.sread.last()).resolves.toEqualTypeOf<{
    owner: Address
    amounts: readonly bigint[]
    terms: { open: boolean }
  }>()
  expectTypeOf(contract.dwrite.hit()).resolves.toHaveProperty('txHash').toEqualTypeOf<Hash>()
})

test('overloads are told apart', () => {
  expectTypeOf(contract.read.find([1n])).resolves.toEqualTypeOf<Address>()
  expectTypeOf(contract.read.find([address])).resolves.toEqualTypeOf<boolean>()
  contract.write.set([true])
  contract.write.set([address, 1])
  // @ts-expect-error: no overload takes these
  contract.write.set([true, 1])
})

test('a namespace has only the functions of its kind, and only a payable one takes value', () => {
  expectTypeOf<keyof typeof contract.read>().toEqualTypeOf<'look' | 'last' | 'find'>()
  expectTypeOf(contract.write).not.toHaveProperty('look')
  contract.write.pay([1], { value: 1n }, { blocksWindow: 5 })
  contract.write.hit([], { gas: 1n })
  // @ts-expect-error: not payable
  contract.write.hit({ value: 1n })
  // @ts-expect-error: a transparent write has no security parameters
  contract.twrite.shake([1n], {}, { blocksWindow: 5 })
})

test('methods and functions infer as the contract does', () => {
  const find = { abi, address, functionName: 'find' } as const
  expectTypeOf(client.readContract({ ...find, args: [1n] })).resolves.toEqualTypeOf<Address>()
  expectTypeOf(client.treadContract({ ...find, args: [address] })).resolves.toEqualTypeOf<boolean>()
  expectTypeOf(readContract(client, { ...find, args: [1n] })).resolves.toEqualTypeOf<Address>()
  client.writeContract({ abi, address, functionName: 'shake', args: [1n] })
  client.deployContract({ abi, bytecode, args: [1n] })
  // @ts-expect-error: a suint256 is a bigint
  client.writeContract({ abi, address, functionName: 'shake', args: ['1'] })
  // @ts-expect-error: the arguments are missing
  client.writeContract({ abi, address, functionName: 'shake' })
  // @ts-expect-error: a view is no write
  client.writeContract({ abi, address, functionName: 'look' })
  // @ts-expect-error: a suint256 is a bigint
  client.deployContract({ abi, bytecode, args: [true] })
})

test('an ABI from JSON takes any name and arguments', () => {
  const json = [{ type: 'function', name: 'shake', inputs: [{ type: 'suint256' }] }]
  const fromJson = getShieldedContract({ abi: json, address, client })
  fromJson.write.shake?.([1n], { gas: 1n })
  expectTypeOf(fromJson.read.look?.<bigint>()).toEqualTypeOf<Promise<bigint> | undefined>()
  expectTypeOf(
    client.readContract({ abi: json, address, functionName: 'f' }),
  ).resolves.toBeUnknown()
  client.deployContract({ abi: json, bytecode, args: [1n] })
  expectTypeOf(
    getShieldedContract({ abi: abi as Abi, address, client }),
  ).toExtend<ShieldedContract>()
})

test('a client fits the bare types that tutorials name', async () => {
  expectTypeOf(client).toExtend<ShieldedWalletClient>()
  const local = await createShieldedWalletClient({ ...config, privateKey: '0x' })
  expectTypeOf(local).toExtend<ShieldedWalletClient>()
  const onAnvil = await createShieldedWalletClient({ ...config, chain: anvil, account: address })
  expectTypeOf(onAnvil).toExtend<ShieldedWalletClient>()
  expectTypeOf(createShieldedPublicClient({ transport: http() })).toExtend<ShieldedPublicClient>()
  expectTypeOf(createShieldedPublicClient(config)).toExtend<ShieldedPublicClient>()
})

test('a looked-up transaction narrows on its type', async () => {
  const transaction = await client.getTransaction({ hash: '0x' })
  if (transaction.type === 'seismic')
    expectTypeOf(transaction.expiresAtBlock).toEqualTypeOf<bigint>()
})
