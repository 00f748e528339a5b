import { parseEther, RawContractError } from 'viem'
import { privateKeyToAccount } from 'viem/accounts'
import { expect, test } from 'vitest'
import { failure, setUp } from '../../test/setup.js'
import { parseRpcParameter } from '../protocol/index.js'
import * as compat from './index.js'

test.each([undefined, 'testnet'])(
  "a revert's hex is at data, on the profile %s",
  async (profile) => {
    const { link, abi, address } = await setUp('a private key', { node: { profile, blockTime: 0 } })
    const account = privateKeyToAccount(link.node.accounts[0].privateKey)
    const client = await compat.createShieldedWalletClient({ account, transport: link.transport })
    const contract = compat.getShieldedContract({ abi, address, client })
    const { data, cause } = await failure(contract.read.fail([2, 1n]))
    expect([data, data.length > 2]).toEqual([cause.raw, true])

    // The same revert, as an app that had sent the request by hand would open it.
    const { params, error } = link.sent('eth_call').at(-1)
    const { chainId, nonce, to, value, ...seismicElements } = parseRpcParameter(
      params[0],
    ).transaction
    const metadata = {
      sender: account.address,
      legacyFields: { chainId, nonce, to, value },
      seismicElements,
    }
    const opened = await compat.decryptRevertError(client, error, metadata)
    expect([opened instanceof RawContractError, opened.data]).toEqual([true, data])
    expect(await compat.decryptRevertError(client, error)).toBe(error)
    expect(await compat.decryptRevertError(client, error, { ...metadata, sender: address })).toBe(
      error,
    )
    expect(client.getResponseEncryption()).toBe(client.session.getKeys().responseKey)
  },
)

test("a faucet's minimum and message", () => {
  const minimums = [[], [0, 2], [7, 2], [0n, 0.25]].map((given) => compat.parseMinBalance(...given))
  expect(minimums).toEqual([parseEther('0.5'), parseEther('2'), 7n, parseEther('0.25')])
  const hash = `0x${'ab'.repeat(32)}`
  expect(compat.parseFaucetResponseHash(`Txhash: ${hash}`)).toBe(hash)
  expect(compat.parseFaucetResponseHash('Try again tomorrow')).toBe(null)
  expect(() => compat.parseFaucetResponseHash('Txhash: 0x12')).toThrow(
    'Invalid hash from faucet claim: 0x12',
  )
})
