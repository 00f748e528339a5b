import { deployArtifact } from '@shieldkit/devnode'
import { encodeFunctionData, keccak256, pad, zeroAddress } from 'viem'
import { expect, test } from 'vitest'
import { DefaultEvents } from './generated/index.js'
import { alice, bob, carol, deploy, keys, startNode, startTen } from './support/node.js'
import { openGateway, openSocket, post, route, sign } from './support/wire.js'

const getValue = ({ address }) =>
  encodeFunctionData({ ...DefaultEvents, functionName: 'getValue', args: [address] })
const message = async (response) => (await response).error.message

test('join, authenticate, query and revoke', async () => {
  const { url, warnings } = await startNode()
  const token = await route(url, 'join/')
  expect(token).toMatch(/^[0-9A-F]{40}$/)
  const authenticate = (address, signature, type?) =>
    route(url, `authenticate/?token=${token}`, { address, signature, type })
  const query = ({ address }) => route(url, `query/?token=0x${token.toLowerCase()}&a=${address}`)

  expect(await query(alice)).toBe('{"status":false}')
  expect(await authenticate(alice.address, await sign(keys[0], token))).toBe('success')
  expect(await authenticate(alice.address, await sign(keys[0], token))).toBe(
    'account already exists',
  )
  expect(await authenticate(bob.address, await sign(keys[1], token, 1), 'Personal')).toBe('success')
  expect(warnings()).toEqual([])

  const wrong = [
    sign(keys[0], token),
    sign(keys[2], token, 1),
    sign(keys[2], token, 0, 443),
    sign(keys[2], '0'.repeat(40)),
    '0x00',
  ]
  for (const signature of wrong)
    expect(await authenticate(carol.address, await signature)).toBe('internal error')
  expect(warnings()[0]).toContain('--chain-id 443')
  expect(await Promise.all([alice, bob, carol].map(query))).toEqual(
    [true, true, false].map((status) => JSON.stringify({ status })),
  )

  expect(await route(url, `revoke/?token=${token}`)).toBe('success')
  expect(await query(alice)).toBe('internal error')
  expect(await authenticate(alice.address, await sign(keys[0], token))).toBe('internal error')
  expect(await message(post(`${url}/v1/${token}`, 'eth_getBalance', alice.address))).toMatch(
    /^authentication failed: /,
  )
})

test('getmessage, health and config', async () => {
  const { url } = await startNode()
  const encryptionToken = 'AB'.repeat(20)
  const get = async (formats?) =>
    JSON.parse(await route(url, 'getmessage/', { encryptionToken, formats }))
  expect(await get(['Personal'])).toEqual({
    message: `Token: ${encryptionToken} on chain: 5443 version: 1`,
    type: 'Personal',
  })
  for (const formats of [undefined, ['Personal', 'EIP712']])
    expect(await get(formats)).toEqual({
      type: 'EIP712',
      message: {
        domain: { name: 'Ten', version: '1.0', chainId: '0x1543', verifyingContract: zeroAddress },
        types: { Authentication: [{ name: 'Encryption Token', type: 'address' }] },
        primaryType: 'Authentication',
        message: { 'Encryption Token': encryptionToken },
      },
    })
  for (const path of ['health', '/health/']) expect(await route(url, path)).toBe('success')
  expect(JSON.parse(await route(url, 'network-health/')).result.OverallHealth).toBe(true)
  expect(JSON.parse(await route(url, 'network-config/'))).not.toHaveProperty(
    'PublicSystemContracts',
  )
})

test('bad input gets a line of text, with the status 200', async () => {
  const { url } = await startNode()
  expect(await route(url, 'getmessage/')).toContain('expected JSON')
  expect(await route(url, 'getmessage/', { encryptionToken: 'zz' })).toContain('40 hex digits')
  expect(await route(url, 'authenticate/', [])).toContain('expected an object')
  expect(await route(url, 'revoke/')).toContain('Invalid token')
  expect(await route(url, `query/?token=${'0'.repeat(40)}`)).toContain('Invalid address')
})

test('a public node limits joins, with the status 429', async () => {
  const { url } = await startNode({ public: true, networkKey: keccak256('0x01') })
  const statuses = []
  // The count starts again each minute, and that may fall within this loop.
  for (let join = 0; join < 121; join++) statuses.push((await fetch(`${url}/v1/join/`)).status)
  expect(statuses.slice(0, 60)).toEqual(Array(60).fill(200))
  expect(statuses).toContain(429)
  expect((await post(url, 'eth_sendTransaction', {})).error.code).toBe(-32601)
})

test('a token acts for each of its accounts, and for no other', async () => {
  const { url, owner, stranger, third } = await startTen()
  const contract = await deploy(owner, DefaultEvents)
  const to = contract.address
  const { ask, rpcUrl } = await openGateway(url, keys[0], keys[1])
  const socket = await openSocket(rpcUrl)
  const all = (await socket.ask('eth_subscribe', 'logs', { address: to })).result
  const bobs = (
    await socket.ask('eth_subscribe', 'logs', { address: to, topics: [null, pad(bob.address)] })
  ).result
  const hashes = []
  for (const [index, client] of [owner, stranger, third].entries())
    hashes.push(await contract.as(client).write.storeValue([BigInt(index + 10)]))

  expect((await ask('eth_call', { to, data: getValue(bob) })).result).toBe(pad('0x0b'))
  expect(
    (await ask('eth_call', { from: alice.address, to, data: getValue(bob) })).error,
  ).toMatchObject({
    code: 3,
    message: 'execution reverted: Not authorized!',
  })
  expect(await message(ask('eth_call', { from: carol.address, to, data: getValue(carol) }))).toBe(
    `account: ${carol.address.toLowerCase()} not registered to current user. Please register first`,
  )
  expect((await ask('eth_getTransactionCount', bob.address, 'latest')).result).toBe('0x1')
  expect(await message(ask('eth_getTransactionCount', carol.address, 'latest'))).toBe(
    'illegal access',
  )
  expect((await ask('eth_getTransactionByHash', hashes[1])).result.from).toBe(
    bob.address.toLowerCase(),
  )
  expect(await message(ask('eth_getTransactionReceipt', hashes[2]))).toBe('not authorised')

  const values = (logs) => logs.map(({ data }) => Number(data))
  // Alice may have Bob's receipt for its milestone, and she is tried first: nothing is merged.
  expect(values((await ask('eth_getTransactionReceipt', hashes[1])).result.logs)).toEqual([2])
  expect(values((await ask('eth_getLogs', { address: to, fromBlock: '0x0' })).result)).toEqual([
    10, 11, 2,
  ])
  const heard = await socket.heard()
  const pushedTo = (id) =>
    values(
      heard.filter(({ params }) => params.subscription === id).map(({ params }) => params.result),
    )
  expect([pushedTo(all), pushedTo(bobs)]).toEqual([[10, 11, 2], [11]])
})

test('with no token, or no account', async () => {
  const { url } = await startNode()
  const anonymous = (method, ...params) => post(`${url}/v1/`, method, ...params)
  const { ask } = await openGateway(url)
  const filter = { address: alice.address }
  expect((await anonymous('eth_call', { to: bob.address })).result).toBe('0x')
  expect(BigInt((await anonymous('eth_getBalance', bob.address, 'latest')).result)).toBe(10n ** 22n)
  expect(await message(anonymous('eth_getLogs', filter))).toBe('authentication token missing')
  expect(await message(anonymous('eth_getStorageAt', bob.address, '0x0'))).toBe(
    'authentication token missing',
  )
  expect((await ask('eth_getLogs', filter)).result).toEqual([])
  expect(await message(ask('eth_call', { to: bob.address }))).toBe('illegal access')
  expect(await message(ask('eth_getBalance', bob.address))).toBe('illegal access')
  for (const method of ['eth_newFilter', 'ten_config', 'ten_health', 'scan_getTotalContractCount'])
    expect((await anonymous(method)).error.code).toBe(-32601)
})

test('revoking a token silences its subscriptions', async () => {
  const { url, owner } = await startTen()
  const contract = await deploy(owner, DefaultEvents)
  const { token, rpcUrl } = await openGateway(url, keys[0])
  const socket = await openSocket(rpcUrl)
  await socket.ask('eth_subscribe', 'logs', { address: contract.address })
  await contract.write.storeValue([1n])
  await route(url, `revoke/?token=${token}`)
  await contract.write.storeValue([2n])
  expect(await socket.heard()).toHaveLength(1)
})

test('going back in time neither forgets a token nor revives one, in memory or in a dump', async () => {
  const { url, cheat } = await startNode()
  const revoked = await openGateway(url, keys[0])
  const snapshot = await cheat('evm_snapshot')
  const kept = await openGateway(url, keys[0])
  await route(url, `revoke/?token=${revoked.token}`)
  await cheat('evm_revert', snapshot)

  const restarted = await startNode()
  await restarted.cheat('anvil_loadState', await cheat('anvil_dumpState'))
  for (const at of [url, restarted.url]) {
    const query = ({ token }) => route(at, `query/?token=${token}&a=${alice.address}`)
    expect([await query(kept), await query(revoked)]).toEqual(['{"status":true}', 'internal error'])
  }
})

test("deployArtifact works with the node's own accounts, and opens up nothing else", async () => {
  const { devnode, url, cheat } = await startNode()
  const { address, hash } = await deployArtifact(devnode, DefaultEvents)
  expect(await cheat('eth_getCode', address, 'latest')).not.toBe('0x')
  expect(await cheat('eth_getTransactionByHash', hash)).toMatchObject({ input: '0x' })
  expect(await message(post(`${url}/v1/`, 'eth_getTransactionReceipt', hash))).toBe(
    'not authorised',
  )
  const data = encodeFunctionData({ ...DefaultEvents, functionName: 'storeValue', args: [1n] })
  const write = await cheat('eth_sendTransaction', { to: address, data })
  await expect(cheat('eth_getTransactionReceipt', write)).rejects.toThrow('not authorised')
})
