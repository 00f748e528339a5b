import { getContractAddress, zeroAddress } from 'viem'
import { expect, test } from 'vitest'
import { connect, expectHidden, failure, secret, setUp, signers } from '../../../test/setup.js'
import * as Vault from '../../../test/vault.js'
import * as entry from '../../index.js'

const actions = { ...entry }

test('each contract action works as a method and as a function', async () => {
  const { client, abi, address, me } = await setUp()
  const store = { abi, address, functionName: 'store', args: [1n] }
  const caller = { abi, address, functionName: 'caller' }
  const forms = [
    (name, parameters) => client[name](parameters),
    (name, parameters) => actions[name](client, parameters),
  ]
  const typeOf = async (hash) => (await client.getTransactionReceipt({ hash })).type
  for (const run of forms) {
    expect(await typeOf(await run('writeContract', store))).toBe('seismic')
    expect(await typeOf(await run('swriteContract', store))).toBe('seismic')
    expect(await typeOf((await run('dwriteContract', store)).txHash)).toBe('seismic')
    expect(await typeOf(await run('twriteContract', store))).toBe('eip1559')
    expect(await run('readContract', caller)).toBe(me)
    expect(await run('sreadContract', caller)).toBe(me)
    expect(await run('treadContract', caller)).toBe(zeroAddress)
  }
  expect(await client.writeContractSync(store)).toMatchObject({ type: 'seismic' })
})

test('simulateContract is sealed, changes nothing, and gives a request to send', async () => {
  const { client, abi, address, vault, link } = await setUp()
  await vault.write.store([secret + 1n])
  const take = { abi, address, functionName: 'take', args: [secret] }
  const { result, request } = await client.simulateContract(take)
  expect([result, await vault.read.mine()]).toEqual([1n, secret + 1n])
  await client.writeContract(request)
  expect(await vault.read.mine()).toBe(1n)
  expectHidden(link.traffic)
})

test('a transparent read refuses an account, since it would be ignored', async () => {
  const { vault, me } = await setUp()
  expect((await failure(vault.tread.mine({ account: me }))).message).toContain('signed read')
})

test("watchCalls reports one client's calls, and what went in the clear", async () => {
  const { client, vault, me, publicClient, abi, address } = await setUp()
  const calls = []
  const unwatch = actions.watchCalls(client, { onCall: (call) => calls.push(call) })
  const unwatchFaulty = actions.watchCalls(client, { onCall: () => expect.unreachable() })
  const hash = await vault.write.store([2n])
  await vault.twrite.store([3n])
  await vault.read.mine()
  const error = await failure(vault.read.fail([0, 0n]))
  await publicClient.treadContract({ abi, address, functionName: 'limit' })
  unwatch()
  unwatchFaulty()
  await vault.read.mine()
  const { input } = await client.getTransaction({ hash })
  expect(calls).toMatchObject([
    { kind: 'write', account: me, args: [2n], hash, exposed: [], sealed: { data: input } },
    { kind: 'write', shielded: false, exposed: ['amount'] },
    { kind: 'read', shielded: true, result: 5n },
    { functionName: 'fail', error },
  ])
})

test.each(signers)('%s deploys and then writes, with neither awaited', async (signer) => {
  const { client, me } = await connect(signer)
  const vault = { abi: Vault.abi, address: getContractAddress({ from: me, nonce: 0n }) }
  await Promise.all([
    client.deployContract({ ...Vault, args: [100n, 0n] }),
    client.writeContract({ ...vault, functionName: 'store', args: [secret] }),
  ])
  expect(await client.readContract({ ...vault, functionName: 'mine' })).toBe(secret)
})
