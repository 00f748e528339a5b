import { expect, test } from 'vitest'
import { createTestChain } from '../testing/index.js'
import { declareWrite, getWalletScope, withWalletScope } from './walletScope.js'

test('only the newest declared writes are kept', async () => {
  const client = withWalletScope(await (await createTestChain()).getWalletClient())
  const writes = Array.from({ length: 100 }, () => ({
    hash: Promise.resolve(null),
    changes: () => false,
  }))
  for (const write of writes) declareWrite(client, write)
  const kept = getWalletScope(client).declaredWrites
  expect(kept).toEqual(writes.slice(-64))
})
