import { ContractFunctionExecutionError, ContractFunctionRevertedError } from 'viem'
import { describe, expect, test } from 'vitest'
import { expectHidden, failure, secret, setUp, signers } from '../../../test/setup.js'
import { encodeShieldedFunctionData } from '../../index.js'

function revertOf(error) {
  expect(error).toBeInstanceOf(ContractFunctionExecutionError)
  return error.walk((cause) => cause instanceof ContractFunctionRevertedError)
}

describe.each(['read', 'estimateGas', 'write', 'tread'])('%s', (namespace) => {
  test.each([
    ['a string', 0, { reason: 'NOT_ALLOWED' }],
    ['a custom error', 1, { data: { errorName: 'TooMuch', args: [secret, 7n] } }],
    ['a custom error with no arguments', 2, { data: { errorName: 'Closed' } }],
    ['no data', 3, { raw: '0x' }],
    ['a panic', 4, { reason: 'Division or modulo by zero (e.g. `5 / 0` or `23 % 0`).' }],
  ])('decodes %s', async (_, how, expected) => {
    const { vault, link } = await setUp()
    const revert = revertOf(await failure(vault[namespace].fail([how, secret])))
    for (const [key, value] of Object.entries(expected))
      expect([revert[key]]).toMatchObject([value])
    expect(link.sent('eth_sendRawTransaction')).toEqual([])
    if (namespace !== 'tread') expectHidden(link.traffic)
  })
})

test('an error that the ABI lacks shows its selector, and not its arguments', async () => {
  const { client, abi, address } = await setUp()
  const functions = abi.filter(({ type }) => type === 'function')
  const call = { abi: functions, address, functionName: 'fail', args: [1, secret] }
  const revert = revertOf(await failure(client.readContract(call)))
  expect(revert.signature).toBe(revert.raw.slice(0, 10))
})

test('a raw call gives the opened revert data', async () => {
  const { client, abi, address: to } = await setUp()
  const data = encodeShieldedFunctionData({ abi, functionName: 'fail', args: [1, secret] })
  expect((await failure(client.signedCall({ to, data }))).data).toContain(secret.toString(16))
})

test('estimate: true spends a second prompt to learn of a revert first', async () => {
  const { vault, wallet, link } = await setUp('a wallet')
  const error = await failure(vault.write.append([13n], { estimate: true }))
  expect(revertOf(error).reason).toBe('UNLUCKY')
  expect(link.sent('eth_sendRawTransaction')).toEqual([])
  await vault.write.append([1n], { estimate: true })
  expect(wallet.prompts).toHaveLength(3)
})

describe.each(signers)('getRevertReason with %s', (signer) => {
  test.each(['write', 'twrite'])('explains a mined %s, as it was then', async (namespace) => {
    const { vault, client, abi, mined } = await setUp(signer)
    const receipt = await mined(vault[namespace].take([secret], { gas: 200_000n }))
    expect(receipt.status).toBe('reverted')
    const later = await vault.write.store([secret])
    const error = await client.getRevertReason({ hash: receipt.transactionHash, abi })
    expect(revertOf(error).data).toMatchObject({ errorName: 'TooMuch', args: [secret, 0n] })
    expect(error.functionName).toBe('take')
    expectHidden(error)
    expect(await client.getRevertReason({ hash: later, abi })).toBeUndefined()
  })

  test('explains a write that ran out of gas', async () => {
    const { vault, client, abi } = await setUp(signer)
    const hash = await vault.write.store([1n], { gas: 30_000n })
    expect((await client.getRevertReason({ hash, abi })).message).toMatch(/out of gas/i)
  })
})

test('getRevertReason sees what an earlier transaction of the block did', async () => {
  const { vault, client, abi, cheat } = await setUp('a wallet')
  await vault.write.store([5n])
  await cheat('evm_setAutomine', false)
  await vault.write.take([4n])
  const hash = await vault.write.take([3n])
  await cheat('evm_mine')
  expect(revertOf(await client.getRevertReason({ hash, abi })).data.args).toEqual([3n, 1n])
})
