import { deployArtifact } from '@shieldkit/devnode'
import { keccak256, zeroHash } from 'viem'
import { describe, expect, test } from 'vitest'
import { contracts, keys, setUpCoin } from '../../../test/coin.js'
import { connect, expectHidden, failure, secret, signers } from '../../../test/setup.js'
import { rejection } from '../../../test/wallet.js'
import * as token from '../../index.js'

describe.each(signers)('with %s', (signer) => {
  test('a key with leading zero bytes is registered and recovered', async () => {
    const { client, publicClient, me, link, wallet } = await connect(signer)
    expect(await token.checkRegistration(client, me)).toBe(false)
    expect(wallet.prompts).toEqual([])
    expect(await token.getKey(client)).toBe(zeroHash)
    await token.registerKey(client, keys[0])
    expect(await token.getKey(client)).toBe(keys[0])
    expect(await token.checkRegistration(publicClient, me)).toBe(true)
    expect(await token.getKeyHash(publicClient, me)).toBe(keccak256(keys[0]))
    expectHidden(link.traffic, keys[0])
  })

  test('an amount is in no request, response, block, receipt or log', async () => {
    const { client, address, bob, carol, to, me, link } = await setUpCoin(signer)
    const amount = secret
    await token.transferSRC20(client, { address, to, amount })
    await token.approveSRC20(bob, { address, spender: me, amount })
    expect(await token.getSRC20Allowance(bob, { address, spender: me })).toBe(amount)
    await token.transferFromSRC20(client, { address, from: to, to: me, amount })
    await token.permitSRC20(
      carol,
      await token.signSRC20Permit(client, { address, spender: to, amount }),
    )
    expect(await token.getSRC20Allowance(client, { address, spender: to })).toBe(amount)
    expect(await token.getSRC20Balance(client, { address })).toBe(amount)
    expect(await token.getSRC20Events(bob, { address, viewingKey: keys[1] })).toHaveLength(4)

    for (let blockNumber = await bob.getBlockNumber(); blockNumber > 0n; blockNumber--) {
      const { transactions } = await bob.getBlock({ blockNumber, includeTransactions: true })
      for (const { hash } of transactions) await bob.getTransactionReceipt({ hash })
    }
    expectHidden(link.traffic, ...keys)
  })
})

test('one signature reads every token, sealed, under a throwaway key', async () => {
  const { client, publicClient, address, link, wallet, me, cheat } = await setUpCoin('a wallet')
  const second = await deployArtifact(link.node, contracts.Coin)
  const balanceRead = await token.signBalanceRead(client, { expiresIn: 60 })
  const read = (at) => token.getSRC20BalanceSigned(publicClient, { address: at, balanceRead })
  link.traffic.length = 0
  expect([await read(address), await read(second.address)]).toEqual([secret, 0n])
  expect(wallet.prompts).toHaveLength(1)
  const r = balanceRead.signature.slice(0, 66)
  expectHidden(link.traffic, r, me)

  await cheat('evm_mine', Number(balanceRead.expiry) + 1)
  const error = await failure(read(address))
  expect(error.cause.reason).toBe('SIGNATURE_EXPIRED')
  expectHidden(error, r)
})

test('a signature outlasts a chain whose clock is ahead', async () => {
  const { client, address, cheat } = await setUpCoin()
  await cheat('evm_mine', Math.floor(Date.now() / 1000) + 86_400)
  const balanceRead = await token.signBalanceRead(client)
  expect(await token.getSRC20BalanceSigned(client, { address, balanceRead })).toBe(secret)
})

test('a permit that is rejected, or signed by a smart account, does not show its amount', async () => {
  const { client, address, to, wallet } = await setUpCoin('a wallet')
  const sign = () =>
    failure(token.signSRC20Permit(client, { address, spender: to, amount: secret }))
  wallet.sign = async () => '0x1234'
  expect((await sign()).name).toBe('SmartAccountError')
  wallet.user = rejection
  expect((await sign()).name).toBe('UserRejectedRequestError')
})

test("reads a token's metadata with no wallet", async () => {
  const { publicClient, address } = await setUpCoin()
  const metadata = await token.getSRC20Metadata(publicClient, { address })
  expect(metadata).toEqual({ name: 'Coin', symbol: 'COIN', decimals: 6 })
})

test.each([zeroHash, '0x1234', `${keys[0]}00`, undefined])(
  'refuses the key %s unsigned',
  async (key) => {
    const { client, wallet } = await connect('a wallet')
    expect((await failure(token.registerKey(client, key))).message).toContain('Invalid AES key')
    expect(wallet.prompts).toEqual([])
  },
)
