import type { ShieldedWalletClient } from '@shieldkit/viem-shielded'
import { keepPreviousData, QueryClient, useQuery, useSuspenseQuery } from '@tanstack/react-query'
import type { Abi, Address, Hash, TransactionReceipt } from 'viem'
import { expectTypeOf, test } from 'vitest'
import { vaultAbi } from '../../test/vaultAbi.js'
import {
  shieldedReadQueryOptions,
  transparentReadQueryOptions,
  useShieldedContract,
  useShieldedRead,
  useShieldedWallet,
  useShieldedWrite,
  useShieldedWriteContract,
  useSignedReadContract,
  useTransparentRead,
} from '../index.js'
import { createTestChain } from '../testing/index.js'

declare const address: Address
declare const jsonAbi: Record<string, unknown>[]
declare const wideAbi: Abi
const vault = { address, abi: vaultAbi }

const overloaded = [
  {
    type: 'function',
    name: 'get',
    stateMutability: 'view',
    inputs: [],
    outputs: [{ type: 'bool' }],
  },
  {
    type: 'function',
    name: 'get',
    stateMutability: 'view',
    inputs: [{ type: 'saddress' }],
    outputs: [{ type: 'string' }],
  },
  {
    type: 'function',
    name: 'set',
    stateMutability: 'nonpayable',
    inputs: [{ type: 'sbool' }],
    outputs: [],
  },
  {
    type: 'function',
    name: 'set',
    stateMutability: 'nonpayable',
    inputs: [{ type: 'suint8' }, { type: 'sbytes' }],
    outputs: [],
  },
] as const

test('ready narrows the clients', () => {
  const { status, walletClient, address } = useShieldedWallet()
  expectTypeOf(walletClient).toEqualTypeOf<ShieldedWalletClient | null>()
  if (status !== 'ready') return
  expectTypeOf(walletClient).toEqualTypeOf<ShieldedWalletClient>()
  expectTypeOf(address).toEqualTypeOf<Address>()
})

test('reads infer their data', () => {
  expectTypeOf(
    useShieldedRead({ ...vault, functionName: 'minePlus', args: [1n] }).data,
  ).toEqualTypeOf<bigint | undefined>()
  expectTypeOf(
    useShieldedRead({ ...vault, functionName: 'minePlus', args: undefined }).data,
  ).toEqualTypeOf<bigint | undefined>()
  expectTypeOf(useShieldedRead({ ...vault, functionName: 'check' }).data).toEqualTypeOf<
    null | undefined
  >()
  expectTypeOf(
    useShieldedRead({
      ...vault,
      functionName: 'mine',
      query: { placeholderData: keepPreviousData },
    }).data,
  ).toEqualTypeOf<bigint | undefined>()
  expectTypeOf(
    useShieldedRead({ ...vault, functionName: 'mine', query: { select: (value) => value > 0n } })
      .data,
  ).toEqualTypeOf<boolean | undefined>()
  expectTypeOf(useTransparentRead({ ...vault, functionName: 'caller' }).data).toEqualTypeOf<
    Address | undefined
  >()
  expectTypeOf(
    useTransparentRead({ ...vault, functionName: 'changes', query: { select: Number } }).data,
  ).toEqualTypeOf<number | undefined>()
  expectTypeOf(
    useShieldedRead({ address, abi: overloaded, functionName: 'get', args: [] }).data,
  ).toEqualTypeOf<boolean | undefined>()
  expectTypeOf(
    useShieldedRead({ address, abi: overloaded, functionName: 'get', args: [address] }).data,
  ).toEqualTypeOf<string | undefined>()
  expectTypeOf(
    useShieldedRead({ address, abi: jsonAbi, functionName: 'any', args: [1] }).data,
  ).toBeUnknown()
  expectTypeOf(
    useTransparentRead({ address, abi: wideAbi, functionName: 'any' }).data,
  ).toBeUnknown()
  expectTypeOf(
    useSignedReadContract({ ...vault, functionName: 'mine' }).signedRead(),
  ).toEqualTypeOf<Promise<bigint>>()
  expectTypeOf(useShieldedContract(vault).contract?.read.mine()).toEqualTypeOf<
    Promise<bigint> | undefined
  >()
})

test('only a contract with an untyped ABI needs no check for null', () => {
  expectTypeOf(useShieldedContract({ address, abi: jsonAbi }).contract).not.toBeNullable()
  expectTypeOf(useShieldedContract({ address, abi: wideAbi }).contract).toBeNullable()
  expectTypeOf(useShieldedContract(vault).contract).toBeNullable()
})

test('reads refuse what the ABI does not have', () => {
  // @ts-expect-error `put` writes
  useShieldedRead({ ...vault, functionName: 'put', args: [1n] })
  // @ts-expect-error a suint256 is a bigint
  useShieldedRead({ ...vault, functionName: 'minePlus', args: [1] })
  // @ts-expect-error its argument is missing
  useTransparentRead({ ...vault, functionName: 'changesPlus' })
  // @ts-expect-error polling would prompt
  useShieldedRead({ ...vault, functionName: 'mine', query: { refetchInterval: 1 } })
})

test('query options carry their data type', () => {
  const { walletClient, publicClient } = useShieldedWallet()
  const secret = shieldedReadQueryOptions(walletClient, { ...vault, functionName: 'mine' })
  const caller = transparentReadQueryOptions(publicClient, { ...vault, functionName: 'caller' })
  expectTypeOf(useSuspenseQuery(secret).data).toEqualTypeOf<bigint>()
  expectTypeOf(useQuery(caller).data).toEqualTypeOf<Address | undefined>()
  expectTypeOf(new QueryClient().fetchQuery(caller)).toEqualTypeOf<Promise<Address>>()
})

test('writes take their arguments at call time', () => {
  const { write, writeAsync } = useShieldedWrite(vault)
  expectTypeOf(writeAsync({ functionName: 'put', args: [1n], value: 1n })).toEqualTypeOf<
    Promise<TransactionReceipt>
  >()
  write({ functionName: 'touch', transparent: true, gas: 1n })
  // @ts-expect-error `touch` is not payable
  write({ functionName: 'touch', value: 1n })
  // @ts-expect-error its argument is missing
  write({ functionName: 'put' })
  // @ts-expect-error `mine` reads
  write({ functionName: 'mine' })
  // @ts-expect-error no function is named
  write()

  useShieldedWrite({ ...vault, functionName: 'touch' }).write()
  const put = useShieldedWrite({
    ...vault,
    functionName: 'put',
    mutation: { onSuccess: (_, { args }) => expectTypeOf(args).toEqualTypeOf<readonly [bigint]>() },
  })
  put.write({ args: [1n] })
  // @ts-expect-error its argument is missing
  put.write()
  // @ts-expect-error `mine` reads
  useShieldedWrite({ ...vault, functionName: 'mine' })

  const set = useShieldedWrite({ address, abi: overloaded, functionName: 'set' })
  set.write({ args: [true] })
  set.write({ args: [1, '0x'] })
  // @ts-expect-error no overload takes one number
  set.write({ args: [1] })

  useShieldedWrite({ address, abi: jsonAbi }).write({ functionName: 'any', args: [1], value: 1n })
  useShieldedWrite().write({ ...vault, functionName: 'put', args: [1n] })
  // @ts-expect-error a suint256 is a bigint
  useShieldedWrite().write({ ...vault, functionName: 'put', args: ['1'] })
  expectTypeOf(
    useShieldedWriteContract({ ...vault, functionName: 'put', args: [1n] }).hash,
  ).toEqualTypeOf<Hash | null>()
})

test('a test chain knows its contracts', async () => {
  const { contracts, deploy } = await createTestChain({
    contracts: { vault: { abi: vaultAbi, bytecode: '0x', args: [0n] } },
  })
  expectTypeOf(contracts.vault.abi).toEqualTypeOf<typeof vaultAbi>()
  // @ts-expect-error the constructor takes a bigint
  await deploy({ abi: vaultAbi, bytecode: '0x', args: ['0'] })
})
