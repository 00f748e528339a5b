import { inspect } from 'node:util'
import { HttpRequestError } from 'viem'
import { expect, test } from 'vitest'
import { failure, secret, setUp } from '../../../test/setup.js'

test('a receipt that cannot be fetched gives the hash, and not the URL', async () => {
  const { client, link, abi, address } = await setUp()
  link.intercept = ({ method }, forward) =>
    method === 'eth_getTransactionReceipt'
      ? Promise.reject(new HttpRequestError({ url: 'http://127.0.0.1/API_KEY', status: 400 }))
      : forward()
  const store = { abi, address, functionName: 'store', args: [secret] }
  const error = await failure(client.writeContractSync(store))
  const hash = link.sent('eth_sendRawTransaction')[0].result
  expect(error).toMatchObject({ name: 'NodeUnreachableError', hash })
  const lookup = await failure(client.getRevertReason({ hash, abi }))
  expect(lookup.name).toBe('NodeUnreachableError')
  expect(inspect([error, lookup], { depth: null })).not.toContain('API_KEY')
})
