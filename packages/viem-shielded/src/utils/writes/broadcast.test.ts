import { expect, test } from 'vitest'
import { failure, setUp } from '../../../test/setup.js'
import { rpcError } from '../../../test/wallet.js'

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
