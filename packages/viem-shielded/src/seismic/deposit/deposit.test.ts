import { parseEther } from 'viem'
import { expect, test } from 'vitest'
import { connect, failure, signers } from '../../../test/setup.js'
import vectors from '../../../test/vectors.json'
import {
  computeDepositDataRoot,
  DEPOSIT_CONTRACT_ADDRESS,
  makeWithdrawalCredentials,
} from '../../index.js'

const { amountGwei, ...data } = vectors.deposit
const { sender } = vectors.keys
const value = parseEther('32')

test('the helpers give the known answers', () => {
  expect(makeWithdrawalCredentials(sender)).toBe(data.withdrawalCredentials)
  expect(computeDepositDataRoot({ ...data, value })).toBe(data.depositDataRoot)
  expect(computeDepositDataRoot({ ...data, amountGwei: BigInt(amountGwei) })).toBe(
    data.depositDataRoot,
  )
})

test('the helpers refuse a mistyped address, and ether given as gwei', () => {
  expect(() => makeWithdrawalCredentials(sender.replace('f39', 'f38'))).toThrow('checksum')
  expect(() => computeDepositDataRoot({ ...data, amountGwei: 32n })).toThrow('Invalid amountGwei')
})

test.each(signers)('%s makes the known deposit', async (signer) => {
  const { client, publicClient, mined } = await connect(signer)
  const before = await publicClient.getDepositRoot()
  const receipt = await mined(client.deposit({ ...data, value }))
  expect(receipt).toMatchObject({ status: 'success', type: 'eip1559' })
  expect(await client.getDepositCount({})).toBe('0x0100000000000000')
  expect(await client.getDepositRoot()).not.toBe(before)
  expect(await client.getBalance({ address: DEPOSIT_CONTRACT_ADDRESS })).toBe(value)
})

test.each([
  ...Object.entries(data).flatMap(([field, hex]) =>
    [hex.slice(0, -2), `${hex}00`, undefined].map((wrong) => [
      `Invalid ${field}`,
      { [field]: wrong },
    ]),
  ),
  ['Invalid value: expected at least 1 ether', { value: 32n }],
  ['Invalid value: expected a whole number of gwei', { value: value + 1n }],
  ['Invalid value in gwei', { value: value * 10n ** 9n }],
  ['Invalid value', { value: undefined }],
  ['Invalid depositDataRoot: expected the root', { value: parseEther('31') }],
  ['No deposit contract', { address: sender }],
])('before any prompt: %s (%#)', async (message, change) => {
  const { client, wallet } = await connect('a wallet')
  expect((await failure(client.deposit({ ...data, value, ...change }))).message).toContain(message)
  expect(wallet.prompts).toEqual([])
})

test('a deposit and a later write, neither awaited, take their nonces in order', async () => {
  const { client, me } = await connect()
  const hashes = await Promise.all([
    client.deposit({ ...data, value }),
    client.sendTransaction({ to: me }),
  ])
  const sent = await Promise.all(hashes.map((hash) => client.getTransaction({ hash })))
  expect(sent.map(({ nonce }) => nonce)).toEqual([0, 1])
})
