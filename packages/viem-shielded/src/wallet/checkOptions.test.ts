import { zeroAddress } from 'viem'
import { expect, test } from 'vitest'
import { failure, secret, setUp } from '../../test/setup.js'

test('an option that would be ignored is refused, before any prompt or request', async () => {
  const { vault, client, wallet, link, abi, address } = await setUp('a wallet')
  const store = { abi, address, functionName: 'store', args: [secret] }
  const before = link.traffic.length
  for (const [call, message] of [
    [() => vault.write.store([secret], { chainId: 1 }), 'request is on chain 1'],
    [() => vault.twrite.store([secret], { chainId: 1 }), 'request is on chain 1'],
    [() => vault.tread.limit({ chainId: 1 }), 'request is on chain 1'],
    [() => client.signedCall({ to: address, from: zeroAddress }), 'acts for one account'],
    [() => client.signedCall({ to: address, input: '0x12345678' }), 'has no input'],
    [() => vault.tread.limit({ stateOverride: [] }), 'has no stateOverride'],
    [() => vault.tread.limit({ value: 1n }), 'has no value'],
    [() => vault.write.store([secret], { expiresAtBlock: 9n }), 'expiresAtBlock is out of place'],
    [() => vault.write.store([secret], { security: {} }), 'security is out of place'],
    [() => client.writeContract(store, { value: 1n }), 'value is out of place'],
    [() => vault.read.mine(undefined, { blockNumber: 1n }), 'blockNumber is out of place'],
    [() => vault.tread.limit(undefined, { blockNumber: 1n }), 'limit([arguments], options)'],
    [() => vault.read.mine(secret), 'mine([arguments], options)'],
    [() => client.writeContractSync({ ...store, throwOnReceiptRevert: true }), 'has no throwOn'],
  ])
    expect((await failure(call())).message).toContain(message)
  expect([wallet.prompts, link.traffic.slice(before)]).toEqual([[], []])
})

test("the client's own chain id and address are accepted", async () => {
  const { vault, me, mined } = await setUp()
  const own = { chainId: 31337, account: me.toLowerCase(), from: me }
  await mined(vault.write.store([1n], own))
  await mined(vault.twrite.store([2n], own))
  expect(await vault.read.mine(own)).toBe(3n)
  expect(await vault.tread.limit({ chainId: 31337 })).toBe(100n)
})
