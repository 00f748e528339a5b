import { type Hex, hexToBytes, parseEther, toHex, zeroAddress } from 'viem'
import { describe, expect, test } from 'vitest'
import { failure, secret, setUp, signers } from '../../../test/setup.js'
import { getSRC20Balance, seismicTestnet } from '../../index.js'

const token = seismicTestnet.gasToken.address
const onProfile = (signer, profile) => setUp(signer, { node: { profile, blockTime: 0 } })

/** EIP-7623's floor, which the testnet's pool applies to the ciphertext. */
const poolMinimum = (input: Hex) =>
  hexToBytes(input).reduce((gas, byte) => gas + (byte ? 40n : 10n), 21_000n)

describe.each(signers)('with %s', (signer) => {
  test.each(['testnet', 'next'])('a warm write on %s makes at most 5 requests', async (name) => {
    const { vault, link } = await onProfile(signer, name)
    await vault.write.store([1n])
    link.traffic.length = 0
    await vault.write.store([1n])
    expect(link.traffic.length).toBeLessThanOrEqual(5)
    expect(await vault.read.mine()).toBe(2n)
  })

  test.each([{}, { estimate: true }, { gas: 21_000n }])(
    "gas is never below the pool's least for the ciphertext, given %o",
    async (options) => {
      const { client, mined, me } = await onProfile(signer, 'testnet')
      const data = toHex(new Uint8Array(3000))
      const { status, transactionHash: hash } = await mined(
        client.sendShieldedTransaction({ to: me, data, ...options }),
      )
      const { gas, input } = await client.getTransaction({ hash })
      expect(status).toBe('success')
      expect(gas).toBeGreaterThanOrEqual(poolMinimum(input))
    },
  )

  test('gasPayment is signed, shown in lookups, and has no fallback', async () => {
    const { client, vault } = await onProfile(signer, 'next')
    const paidBy = async (options) =>
      (await client.getTransaction({ hash: await vault.write.store([1n], options) })).gasPayment
    expect(await paidBy({})).toEqual({ type: 'auto' })
    const gasPayment = { type: 'token', token }
    expect(await paidBy({ gasPayment })).toEqual(gasPayment)

    const error = await failure(vault.write.store([secret], { gasPayment: { type: 'native' } }))
    expect(error.name).toBe('InsufficientBalanceError')
    expect(error.shortMessage).toMatch(/it needs [\d.]+ ETH for \d+ gas\./)
    expect(await vault.read.mine()).toBe(2n)
  })

  test.each(['testnet', 'next'])('a signed read on %s is free', async (name) => {
    const { client, vault, link, me } = await onProfile(signer, name)
    const getFunds = () => getSRC20Balance(client, { address: token })
    const before = await getFunds()
    await vault.read.mine()
    expect([await getFunds(), await client.getNativeBalance({ address: me })]).toEqual([before, 0n])
    const rich = link.node.accounts[9].address
    expect(await client.getNativeBalance({ address: rich })).toBeGreaterThan(parseEther('1'))
  })
})

test.each([
  [{ type: 'token', token: zeroAddress }],
  [{ type: 'token' }],
  [{ type: 'card' }],
  ['native'],
])('the gasPayment %j is refused before any prompt', async (gasPayment) => {
  const { vault, wallet } = await setUp('a wallet')
  const { message } = await failure(vault.write.store([secret], { gasPayment }))
  expect([message, wallet.prompts]).toEqual([expect.stringContaining('gasPayment'), []])
})

test('revision 3 takes the automatic gasPayment, and refuses a choice that it cannot sign', async () => {
  const { vault, wallet } = await onProfile('a wallet', 'testnet')
  const error = await failure(vault.write.store([secret], { gasPayment: { type: 'token', token } }))
  expect([error.message, wallet.prompts]).toEqual([expect.stringContaining('revision 4'), []])
  await vault.write.store([1n], { gasPayment: { type: 'auto' } })
  expect(await vault.read.mine()).toBe(1n)
})

test('value comes only from the native balance, and the error says so', async () => {
  const { vault } = await onProfile('a private key', 'testnet')
  const { shortMessage } = await failure(vault.write.store([secret], { value: parseEther('2') }))
  expect(shortMessage).toMatch(/needs [\d.]+ sUSDC or [\d.]+ ETH for \d+ gas, and 2 ETH to send/)
})

test("an estimated gas limit does not show how many of a secret's bytes are zero", async () => {
  const { client, vault } = await onProfile('a private key', 'testnet')
  await vault.write.store([1n])
  const limits = new Set()
  for (const amount of [1n, secret, 2n ** 248n - 1n])
    limits.add((await client.getTransaction({ hash: await vault.write.store([amount]) })).gas)
  expect(limits.size).toBe(1)
})

test.each([undefined, 'testnet'])('a block of the profile %s is timed in seconds', async (name) => {
  const { client, cheat } = await onProfile('a private key', name)
  await cheat('evm_setNextBlockTimestamp', 4_000_000_000)
  await cheat('evm_mine')
  const { timestamp, timestampMs } = await client.getBlock()
  expect([timestamp, timestampMs / 1000n]).toEqual([4_000_000_000n, 4_000_000_000n])
  const raw = await cheat('eth_getBlockByNumber', 'latest', false)
  expect(BigInt(raw.timestamp)).toBe(name ? timestampMs : timestamp)
})
