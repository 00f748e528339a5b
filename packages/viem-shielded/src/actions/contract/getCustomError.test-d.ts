import { expectTypeOf, test } from 'vitest'
import { getCustomError } from '../../index.js'

const abi = [
  { type: 'error', name: 'Short', inputs: [{ name: 'funds', type: 'suint256' }] },
  { type: 'error', name: 'Closed', inputs: [] },
] as const

test('the name narrows the arguments', () => {
  const custom = getCustomError(null, { abi })
  expectTypeOf(custom?.errorName).toEqualTypeOf<'Short' | 'Closed' | undefined>()
  if (custom?.errorName === 'Short') expectTypeOf(custom.args).toEqualTypeOf<readonly [bigint]>()
  if (custom?.errorName === 'Closed') expectTypeOf(custom.args).toEqualTypeOf<readonly []>()
  const untyped: unknown[] = []
  expectTypeOf(getCustomError(null, { abi: untyped })?.errorName).toEqualTypeOf<
    string | undefined
  >()
})
