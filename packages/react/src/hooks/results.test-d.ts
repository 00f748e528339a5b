import type { ReadContractErrorType } from '@shieldkit/viem-shielded'
import type { Address, Hash } from 'viem'
import { expectTypeOf, test } from 'vitest'
import { vaultAbi } from '../../test/vaultAbi.js'
import {
  useShieldedRead,
  useShieldedReads,
  useShieldedSimulate,
  useShieldedStatus,
  useShieldedWrite,
} from '../index.js'

declare const address: Address
const vault = { address, abi: vaultAbi }
const mine = { ...vault, functionName: 'mine' } as const

test('several reads are typed one by one', () => {
  const contracts = [mine, { ...vault, functionName: 'caller' }] as const
  const { data } = useShieldedReads({ contracts, allowFailure: false })
  expectTypeOf(data).toEqualTypeOf<[bigint, Address] | undefined>()

  const plus = useShieldedReads({ contracts: [{ ...vault, functionName: 'minePlus', args: [1n] }] })
  const outcome = plus.data?.[0]
  if (outcome?.status === 'success') expectTypeOf(outcome.result).toEqualTypeOf<bigint>()

  const mapped = [1n, 2n].map((n) => ({ ...vault, functionName: 'minePlus', args: [n] }) as const)
  const list = useShieldedReads({ contracts: mapped, allowFailure: false })
  expectTypeOf(list.data).toEqualTypeOf<bigint[] | undefined>()

  // @ts-expect-error: no such function
  useShieldedReads({ contracts: [{ ...vault, functionName: 'yours' }] })
  // @ts-expect-error: the argument is a bigint
  useShieldedReads({ contracts: [{ ...vault, functionName: 'minePlus', args: ['1'] }] })
})

test("a simulation's request fits a write, with or without its contract", () => {
  const simulation = useShieldedSimulate({ ...vault, functionName: 'swap', args: [1n], value: 1n })
  const data = simulation.data as NonNullable<typeof simulation.data>
  expectTypeOf(data.result).toEqualTypeOf<bigint>()
  useShieldedWrite().write(data.request)
  useShieldedWrite(vault).write(data.request)
  // @ts-expect-error: a view can't be written
  useShieldedSimulate(mine)
  // @ts-expect-error: it is not payable
  useShieldedSimulate({ ...vault, functionName: 'touch', value: 1n })
})

test('a write names only reads that exist', () => {
  const { write } = useShieldedWrite({ ...vault, invalidates: [{ functionName: 'mine' }] })
  write({ functionName: 'touch', invalidates: [{ address, functionName: 'balance' }] })
  // @ts-expect-error: the contract has no such read
  write({ functionName: 'touch', invalidates: [{ functionName: 'yours' }] })
})

test("an error's name narrows its type", () => {
  const { error } = useShieldedRead(mine)
  if (error?.name === 'RateLimitError')
    expectTypeOf(error.retryAfter).toEqualTypeOf<number | undefined>()
  const written = useShieldedWrite().error
  if (written?.name === 'NodeUnreachableError')
    expectTypeOf(written.hash).toEqualTypeOf<Hash | undefined>()
  expectTypeOf<'WriteAbortedError'>().toExtend<NonNullable<typeof written>['name']>()
  expectTypeOf<'WriteAbortedError'>().not.toExtend<ReadContractErrorType['name']>()
})

test('a ready status has an address', () => {
  const { status, address: account } = useShieldedStatus()
  if (status === 'ready') expectTypeOf(account).toEqualTypeOf<Address>()
})
