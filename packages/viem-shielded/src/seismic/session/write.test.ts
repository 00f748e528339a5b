import { describe, expect, test } from 'vitest'
import { failure, secret, setUp, signers, startNode } from '../../../test/setup.js'
import { deployVault } from '../../../test/vault.js'
import vectors from '../../../test/vectors.json'
import { rejection, rpcError } from '../../../test/wallet.js'
import { createShieldedWalletClient, devnet, getShieldedContract } from '../../index.js'

const { keys } = vectors
const ten = Array.from({ length: 10 }, (_, index) => BigInt(index))
const newKey = { networkKey: keys.clientPrivateKey }

async function restart(link, options) {
  await link.node.close()
  link.node = await startNode(options)
  await deployVault(link.node)
}

describe.each(signers)('with %s', (signer) => {
  test.each([true, false])('ten writes at once land in order, automine %s', async (automine) => {
    const { vault, cheat } = await setUp(signer)
    await cheat('evm_setAutomine', automine)
    await Promise.all(ten.map((n) => (n % 4n === 3n ? vault.twrite : vault.write).append([n])))
    await cheat('evm_mine')
    expect(await vault.tread.appended()).toEqual(ten)
  })

  test('a rejected or failed write leaves no gap in the nonces', async () => {
    const { vault, wallet, cheat, client, me } = await setUp(signer)
    await cheat('evm_setAutomine', false)
    wallet.user = (prompt) => prompt === 2 && rejection()
    const writes = [[[1n]], [[13n]], [[2n], { gas: 1000n }], [[3n]]]
    const results = await Promise.allSettled(writes.map((write) => vault.write.append(...write)))
    expect(results.map(({ status }) => status === 'fulfilled')).toEqual([true, false, false, true])
    await cheat('evm_mine')
    expect(await vault.tread.appended()).toEqual([1n, 3n])
    expect(await client.getTransactionCount({ address: me })).toBe(2)
  })

  test.each([
    ['a restart', ({ link }) => restart(link)],
    ['a restart with another network key', ({ link }) => restart(link, newKey)],
    ['a reverted snapshot', ({ cheat }, snapshot) => cheat('evm_revert', snapshot)],
  ])('a client survives %s', async (_, change) => {
    for (const first of ['read', 'write']) {
      const context = await setUp(signer)
      const { vault, wallet, cheat } = context
      const snapshot = await cheat('evm_snapshot')
      await vault.write.store([1n])
      expect(await vault.read.mine()).toBe(1n)
      await vault.write.store([1n])
      await change(context, snapshot)
      wallet.prompts.length = 0
      if (first === 'read') expect(await vault.read.mine()).toBe(0n)
      await vault.write.store([secret])
      expect(await vault.read.mine()).toBe(secret)
      if (signer === 'a wallet') expect(wallet.prompts).toHaveLength(first === 'read' ? 3 : 2)
    }
  })

  test('a write whose answer is lost is found, and not sent again', async () => {
    const { vault, link } = await setUp(signer)
    link.intercept = async ({ method }, forward) => {
      const answer = await forward()
      if (method === 'eth_sendRawTransaction') throw new Error('connection reset')
      return answer
    }
    for (const write of signer === 'a wallet' ? [vault.write] : [vault.write, vault.twrite]) {
      link.traffic.length = 0
      const hash = await write.append([1n])
      const receipt = await link.node.request({
        method: 'eth_getTransactionReceipt',
        params: [hash],
      })
      expect(receipt.status).toBe('0x1')
      expect(link.sent('eth_sendRawTransaction')).toHaveLength(1)
    }
  })

  test('a write that a proxy delivers twice lands once', async () => {
    const { vault, link } = await setUp(signer)
    link.intercept = async ({ method }, forward) => {
      if (method === 'eth_sendRawTransaction') await forward()
      return forward()
    }
    await vault.write.append([1n])
    expect(await vault.tread.appended()).toEqual([1n])
  })

  test('a write whose fate is unknown gives its hash, and is not sent again', async () => {
    const { vault, link, client } = await setUp(signer)
    let down = false
    link.intercept = async ({ method }, forward) => {
      const answer = down || (await forward())
      down ||= method === 'eth_sendRawTransaction'
      if (down) throw new Error('connection reset')
      return answer
    }
    const { name, hash, message } = await failure(vault.write.append([1n]))
    expect([name, message]).toEqual(['NodeUnreachableError', expect.stringContaining(hash)])
    link.intercept = (_, forward) => forward()
    expect((await client.getTransactionReceipt({ hash })).status).toBe('success')
    expect(link.sent('eth_sendRawTransaction')).toHaveLength(1)
  })

  test.each([
    ['no answer', new Error('connection reset')],
    ['an error that viem retries', rpcError(-32603, 'internal error')],
  ])('one signed read is never sent twice after %s', async (_, error) => {
    const { vault, link } = await setUp(signer)
    link.intercept = ({ method }, forward) =>
      method === 'eth_call' ? Promise.reject(error) : forward()
    await failure(vault.read.mine())
    const sent = link.sent('eth_call').map(({ params }) => JSON.stringify(params))
    expect(sent).toEqual([...new Set(sent)])
    expect(sent.length).toBeGreaterThan(0)
  })
})

test('a network key that changes while the prompt is open costs no second prompt', async () => {
  const { vault, wallet, link } = await setUp('a wallet')
  wallet.user = (prompt) => prompt === 1 && restart(link, newKey)
  expect((await failure(vault.write.store([secret]))).name).toBe('RequestExpiredError')
  expect(wallet.prompts).toHaveLength(1)
  await vault.write.store([secret])
  expect(await vault.read.mine()).toBe(secret)
})

test('a private key signs afresh when the chain moves on under it', async () => {
  const { vault, link, cheat } = await setUp()
  link.intercept = async ({ method }, forward) => {
    const isFirst = method === 'eth_sendRawTransaction' && link.sent(method).length === 1
    if (isFirst) await cheat('anvil_mine', 101)
    return forward()
  }
  await vault.write.append([1n])
  expect(await vault.tread.appended()).toEqual([1n])
})

test('two clients of one account both land their writes', async () => {
  const { vault, link, abi, address } = await setUp()
  const config = { chain: devnet, transport: link.transport, privateKey: keys.signerPrivateKey }
  const twin = getShieldedContract({
    abi,
    address,
    client: await createShieldedWalletClient(config),
  })
  await Promise.all(ten.map((n) => (n % 2n ? twin : vault).write.append([n])))
  expect(await vault.tread.appended()).toEqual(ten)
})
