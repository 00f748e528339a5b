import { isAddressEqual } from 'viem'
import { describe, expect, test } from 'vitest'
import { failure, secret, setUp, signers, startNode } from '../../../test/setup.js'
import { deployVault } from '../../../test/vault.js'
import { rpcError } from '../../../test/wallet.js'
import { createShieldedWalletClient, devnet, seismicNetwork } from '../../index.js'
import { parseRpcParameter } from '../../protocol/index.js'

const profile = (name) => ({ profile: name, blockTime: 0 })
const pinned = (revision) => ({ ...devnet, shieldedNetwork: seismicNetwork({ revision }) })

/** The revision of each signed request that a method carried. */
const revisions = (link, method) =>
  link.sent(method).map(({ params }) => parseRpcParameter(params[0]).transaction.revision)

async function comeBackAs(link, name) {
  await link.node.close()
  link.node = await startNode(profile(name))
  await deployVault(link.node)
}

test.each([
  [undefined, [4]],
  ['testnet', [4, 3]],
  ['next', [4]],
])('the profile %s is found once, with no prompt, by trying %j', async (name, tried) => {
  const { link, wallet, vault, publicClient } = await setUp('a wallet', { node: profile(name) })
  expect([revisions(link, 'eth_call'), wallet.prompts]).toEqual([tried, []])

  const { address: account } = link.node.accounts[1]
  const { transport } = wallet
  await createShieldedWalletClient({ chain: devnet, account, transport, publicClient })
  await vault.write.store([secret])
  expect(revisions(link, 'eth_call')).toEqual(tried)
  expect(revisions(link, 'eth_sendRawTransaction')).toEqual(tried.slice(-1))
})

test('a pinned revision is not probed, and a node that refuses it is a mismatch', async () => {
  const { link, vault } = await setUp('a private key', { node: profile('next'), chain: pinned(3) })
  expect(link.sent('eth_call')).toEqual([])
  expect((await failure(vault.read.mine())).name).toBe('RevisionMismatchError')
  expect(new Set(revisions(link, 'eth_call'))).toEqual(new Set([3]))
})

test('revision 1 is never tried, though the node would take it', async () => {
  const { link, vault } = await setUp()
  link.intercept = ({ method, params }, forward) =>
    method === 'eth_call' && parseRpcParameter(params[0]).transaction.revision > 1
      ? Promise.reject(rpcError(-32602, 'failed to decode signed transaction'))
      : forward()
  expect((await failure(vault.read.mine())).name).toBe('RevisionMismatchError')
  expect(new Set(revisions(link, 'eth_call'))).toEqual(new Set([3, 4]))
})

test('a rate limit during the probe does not pick an older revision', async () => {
  const { link } = await setUp()
  let left = 2
  link.intercept = ({ method }, forward) =>
    method === 'eth_call' && left-- > 0
      ? Promise.reject(rpcError(429, 'Too many requests'))
      : forward()
  link.traffic.length = 0
  const { privateKey } = link.node.accounts[1]
  await createShieldedWalletClient({ chain: devnet, transport: link.transport, privateKey })
  expect(revisions(link, 'eth_call')).toEqual([4, 4, 4])
})

describe.each([
  ['testnet', 'next'],
  ['next', 'testnet'],
])('when a %s node comes back as %s', (before, after) => {
  test.each(['read', 'write'])('a key carries on with a %s', async (first) => {
    const { link, vault } = await setUp('a private key', { node: profile(before) })
    await vault.write.store([1n])
    await comeBackAs(link, after)
    if (first === 'read') expect(await vault.read.mine()).toBe(0n)
    await vault.write.store([secret])
    expect(await vault.read.mine()).toBe(secret)
  })

  test('a wallet loses one prompt, and is told to try again', async () => {
    const { link, vault, wallet } = await setUp('a wallet', { node: profile(before) })
    await comeBackAs(link, after)
    expect((await failure(vault.write.store([secret]))).name).toBe('RequestExpiredError')
    await vault.write.store([secret])
    expect([await vault.read.mine(), wallet.prompts.length]).toEqual([secret, 3])
  })
})

test.each(signers)('an answer cut down to 0x is refused, with %s', async (signer) => {
  const { link, vault } = await setUp(signer)
  link.intercept = ({ method }, forward) => (method === 'eth_call' ? '0x' : forward())
  expect((await failure(vault.read.mine())).name).toBe('ResponseAuthenticationError')
})

test('a bare 0x is still refused when a proxy forces a node that used the envelope down to 3', async () => {
  const { link, client, address } = await setUp()
  link.intercept = ({ method, params }, forward) => {
    if (method !== 'eth_call') return forward()
    const { revision, to } = parseRpcParameter(params[0]).transaction
    if (revision === 4) throw rpcError(-32602, 'failed to decode signed transaction')
    return isAddressEqual(to, address) ? '0x' : forward()
  }
  const error = await failure(client.signedCall({ to: address, data: '0x99f4b251' }))
  expect(error.name).toBe('ResponseAuthenticationError')
  expect(revisions(link, 'eth_call').at(-1)).toBe(3)
})

test('empty output is no error, in an envelope or not', async () => {
  for (const name of ['testnet', 'next']) {
    const { client, me } = await setUp('a private key', { node: profile(name) })
    expect((await client.signedCall({ to: me, data: '0x01' })).data).toBeUndefined()
  }
})
