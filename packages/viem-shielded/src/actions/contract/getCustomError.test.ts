import { expect, test } from 'vitest'
import { failure, secret, setUp } from '../../../test/setup.js'
import { encodeShieldedFunctionData, getCustomError } from '../../index.js'

test.each(['read', 'write', 'tread'])('it finds the custom error of a failed %s', async (kind) => {
  const { vault, abi } = await setUp()
  const find = async (how) =>
    getCustomError(await failure(vault[kind].fail([how, secret])), { abi })
  expect(await find(1)).toEqual({ errorName: 'TooMuch', args: [secret, 7n] })
  expect(await find(2)).toEqual({ errorName: 'Closed', args: [] })
  expect([await find(0), await find(3), await find(4)]).toEqual([undefined, undefined, undefined])
})

test('it decodes with its own ABI, whichever the call had', async () => {
  const { client, abi, address } = await setUp()
  const functions = abi.filter(({ type }) => type === 'function')
  const call = { abi: functions, address, functionName: 'fail', args: [1, secret] }
  const error = await failure(client.readContract(call))
  expect(getCustomError(error, { abi: functions })).toBeUndefined()
  expect(getCustomError(new Error('Wrapped', { cause: error }), { abi })?.errorName).toBe('TooMuch')
  const data = encodeShieldedFunctionData(call)
  const raw = await failure(client.signedCall({ to: address, data }))
  expect(getCustomError(raw, { abi })?.args).toEqual([secret, 7n])
})

test('what is no revert gives nothing', () => {
  const circular = new Error('Circular')
  circular.cause = circular
  for (const error of [null, undefined, 'text', 7, circular])
    expect(getCustomError(error, { abi: [] })).toBeUndefined()
})
