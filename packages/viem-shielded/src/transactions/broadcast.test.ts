import { numberToHex } from 'viem'
import { expect, test } from 'vitest'
import { failure, setUp } from '../../test/setup.js'
import { rpcError } from '../../test/wallet.js'

/** Refuses the first sends as a node would that has not seen the account funded. */
async function refuse(times) {
  const context = await setUp()
  const { link } = context
  link.intercept = ({ method }, forward) =>
    method === 'eth_sendRawTransaction' && link.sent(method).length <= times
      ? Promise.reject(rpcError(-32000, 'insufficient funds for gas * price + value'))
      : forward()
  return context
}

test('two refusals for lack of funds are taken for nodes that are behind', async () => {
  const { vault } = await refuse(2)
  await vault.write.store([5n])
  expect(await vault.read.mine()).toBe(5n)
})

test('the third refusal in a row is believed', async () => {
  const { vault } = await refuse(3)
  expect((await failure(vault.write.store([5n]))).name).toBe('InsufficientBalanceError')
})

test('a write whose nonce a later one took fails at once, even if the wait starts afterwards', async () => {
  const { vault, cheat, client } = await setUp()
  await cheat('evm_setAutomine', false)
  const hash = await vault.write.append([1n])
  await cheat('anvil_dropTransaction', hash)
  await cheat('anvil_mine', 101)
  await cheat('evm_setAutomine', true)
  const replacement = await vault.write.append([2n])
  const error = await failure(client.waitForTransactionReceipt({ hash, timeout: 10_000 }))
  expect(error).toMatchObject({ name: 'TransactionReplacedError', replacement })
  expect(await vault.tread.appended()).toEqual([2n])
})

test('an aborted write that wakes late does not make an expired one look sent', async () => {
  const { vault, link, cheat } = await setUp('a wallet')
  const isHead = (method, params) => method === 'eth_getBlockByNumber' && params[0] === 'latest'
  const controller = new AbortController()
  let wake: (value?: unknown) => void
  link.intercept = async ({ method, params }, forward) => {
    if (isHead(method, params) && !wake)
      await new Promise((resolve) => {
        wake = resolve
        controller.abort()
      })
    if (method !== 'eth_sendRawTransaction' || link.sent(method).length > 1) return forward()
    await cheat('anvil_mine', 101)
    wake()
    // The outcome can't be proved at first, so the client comes to send the write again.
    let lookups = 0
    link.intercept = ({ method, params }, forward) =>
      isHead(method, params) && ++lookups <= 2
        ? Promise.reject(rpcError(-32000, 'header not found'))
        : forward()
    throw rpcError(-32000, 'request timed out')
  }
  const aborted = failure(vault.write.store([1n], { signal: controller.signal }))
  const expired = failure(vault.write.store([2n]))
  expect((await aborted).name).toBe('WriteAbortedError')
  expect((await expired).name).toBe('RequestExpiredError')
})

test('the nonce of an expired write is filled, though a later write is in the pool', async () => {
  const { vault, cheat, client } = await setUp('a wallet')
  await cheat('evm_setAutomine', false)
  const hash = await vault.write.append([1n])
  await vault.twrite.append([2n])
  await cheat('anvil_dropTransaction', hash)
  await cheat('anvil_mine', 101)
  expect((await failure(client.waitForTransactionReceipt({ hash }))).name).toBe(
    'RequestExpiredError',
  )
  await vault.write.append([3n])
  await cheat('evm_mine')
  expect(await vault.tread.appended()).toEqual([3n, 2n])
})

test.each([
  ["another tab's, at the same price", 100n, 100n, 'TransactionReplacedError'],
  ["another tab's, after the base fee rose", 125n, 100n, 'TransactionReplacedError'],
  ["a wallet's speed-up", 110n, 110n, 'success'],
])('an identical call that takes the nonce: %s', async (_, capPercent, tipPercent, outcome) => {
  const { vault, cheat, client, link, me } = await setUp('a wallet')
  await cheat('evm_setAutomine', false)
  const hash = await vault.twrite.append([1n])
  const { to, input, nonce, gas, ...sent } = await cheat('eth_getTransactionByHash', hash)
  const fees = {
    maxFeePerGas: numberToHex((BigInt(sent.maxFeePerGas) * capPercent) / 100n + 1n),
    maxPriorityFeePerGas: numberToHex((BigInt(sent.maxPriorityFeePerGas) * tipPercent) / 100n),
  }
  link.intercept = async ({ method }, forward) => {
    const result = await forward()
    if (method !== 'eth_getTransactionByHash') return result
    link.intercept = (_, forward) => forward()
    await cheat('anvil_dropTransaction', hash)
    await cheat('eth_sendTransaction', { from: me, to, data: input, nonce, gas, ...fees })
    await cheat('evm_mine')
    return result
  }
  const end = await client.waitForTransactionReceipt({ hash }).catch((error) => error)
  expect(end.status ?? end.name).toBe(outcome)
})

test('a write refused as too cheap, but mined before it is signed again, runs once', async () => {
  const { vault, link, client, me } = await setUp()
  const nonce = await client.getTransactionCount({ address: me })
  const sends = () => link.sent('eth_sendRawTransaction')
  const mined = []
  link.intercept = async ({ method }, forward) => {
    if (method === 'eth_sendRawTransaction' && sends().length <= 3)
      throw rpcError(-32000, 'transaction underpriced')
    // The client asks for the key only once it believes the refusal.
    if (method === 'seismic_getTeePublicKey' && sends().length === 3 && mined.length === 0)
      mined.push(link.node.request(sends()[0]))
    await mined[0]
    return forward()
  }
  const hash = await vault.write.store([5n])
  expect([hash, await client.getTransactionCount({ address: me })]).toEqual([
    await mined[0],
    nonce + 1,
  ])
})
