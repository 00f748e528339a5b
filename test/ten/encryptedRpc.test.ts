import { encodeErrorResult, encodeFunctionData, keccak256, pad, toHex } from 'viem'
import { expect, test } from 'vitest'
import { DefaultEvents, Emitter } from './generated/index.js'
import { alice, bob, deploy, expectHidden, keys, mined, secret, startTen } from './support/node.js'
import { openNode, openSocket, post } from './support/wire.js'

const [a, b] = [alice, bob].map(({ address }) => address.toLowerCase())
const calldata = (functionName, args = []) =>
  encodeFunctionData({ abi: [...Emitter.abi, ...DefaultEvents.abi], functionName, args })
const notFound = { EncUserResponse: null, Err: null }
const refused = (message) => ({ Result: null, Err: { code: 0, message } })

async function setUp(artifact = Emitter) {
  const ten = await startTen()
  const contract = await deploy(ten.owner, artifact)
  const [mine, theirs] = await Promise.all([0, 1].map((index) => openNode(ten.url, keys[index])))
  return { ...ten, contract, to: contract.address, mine, theirs }
}

test.for([0, 1])('a signature of type %i makes its account the requester', async (type) => {
  const { url, to } = await setUp()
  const call = { from: a, to, data: calldata('caller') }
  const { ask, send, open, VK } = await openNode(url, keys[0], type)
  expect(await ask('ten_call', call, 'latest')).toEqual({ Result: pad(a), Err: null })

  const signature = Buffer.from(VK.SignatureWithAccountKey, 'base64')
  signature[64] -= 27
  const askWith = async (change) =>
    open(
      (await send({ VK: { ...VK, ...change }, Method: 'ten_call', Params: [call, 'latest'] }))
        .EncUserResponse,
    )
  expect((await askWith({ SignatureWithAccountKey: signature.toString('base64') })).Result).toBe(
    pad(a),
  )

  const stranger = /^failed authentication\. Account: 0x\w{40} does not match the from: 0xf39f/
  expect((await askWith({ SignatureType: 1 - type })).Err.message).toMatch(stranger)
  const otherChain = await openNode(url, keys[0], type, 443)
  expect((await otherChain.ask('ten_call', call, 'latest')).Err.message).toMatch(stranger)
})

test("another's signature is no use with one's own key", async () => {
  const { mine, theirs } = await setUp()
  const VK = { ...theirs.VK, SignatureWithAccountKey: mine.VK.SignatureWithAccountKey }
  await mine.ask('ten_getTransactionCount', a, 'latest')
  const { EncUserResponse } = await theirs.send({
    VK,
    Method: 'ten_getTransactionCount',
    Params: [a, 'latest'],
  })
  expect(theirs.open(EncUserResponse).Err.message).toContain('failed authentication')
})

test('a bad envelope or viewing key is refused in the clear', async () => {
  const { url, mine } = await setUp()
  const sealed = mine.seal({})
  for (const Req of [
    undefined,
    7,
    'é',
    sealed.slice(4),
    `${sealed.slice(0, 120)}AAAA${sealed.slice(124)}`,
  ])
    expect((await post(url, 'ten_encryptedRPC', { Req })).result).toEqual({
      EncUserResponse: null,
      Err: 'failed to decrypt RPC payload. please use the correct enclave key',
    })
  const noPoint = Buffer.alloc(33, 0xff).toString('base64')
  const changes = [
    { PublicKey: noPoint },
    { PublicKey: null },
    { SignatureWithAccountKey: 'AAAA' },
    { SignatureType: 2 },
  ]
  for (const VK of [null, ...changes.map((change) => ({ ...mine.VK, ...change }))])
    expect((await mine.send({ VK, Method: 'ten_getBalance' })).Err).toMatch(
      /^invalid viewing key - /,
    )
})

test('a call gives null for no output, code 3 for revert data, and code 0 for the rest', async () => {
  const { mine, to } = await setUp()
  const call = (data, ...rest) => mine.ask('ten_call', { from: a, to, data }, 'latest', ...rest)
  expect(await call(calldata('say', [[], '0x']))).toEqual({ Result: null, Err: null })
  expect((await call(calldata('sayAndRefuse', [[], secret]))).Err).toEqual({
    code: 3,
    message: 'execution reverted',
    data: encodeErrorResult({ abi: Emitter.abi, errorName: 'Refused', args: [secret] }),
  })
  expect(await call(calldata('refuseSilently'))).toEqual(refused('execution reverted'))
  expect((await call('0x', { [to]: { code: '0x00' } })).Err.message).toContain(
    'no state or block overrides',
  )
  const strict = [
    ['ten_call', { to }, 'latest'],
    ['ten_call', { from: a, to }],
    ['ten_call', { from: a, to, gas: 50_000 }, 'latest'],
    ['ten_getBalance', a],
    ['ten_getTransactionCount', a],
    ['ten_getLogs', { addresses: [], topics: [[]] }],
    ['constructor'],
  ]
  for (const request of strict) expect((await mine.ask(...request)).Err.code, request[0]).toBe(0)
})

test('a nonce is for its account, and a balance for any requester', async () => {
  const { mine, theirs, to } = await setUp()
  const mismatch = refused(`failed authentication. Account: ${b} does not match the from: ${a}`)
  expect((await mine.ask('ten_getTransactionCount', a, 'latest')).Result).toBe('0x1')
  expect(await theirs.ask('ten_getTransactionCount', a, 'latest')).toEqual(mismatch)
  expect(await theirs.ask('ten_estimateGas', { from: a, to: b })).toEqual(mismatch)
  expect((await theirs.ask('ten_estimateGas', { from: b, to: a })).Result).toBe('0x5208')
  expect(await theirs.ask('ten_getBalance', a, 'latest')).toEqual(
    await mine.ask('ten_getBalance', a, 'latest'),
  )
  expect((await theirs.ask('ten_getBalance', to, 'latest')).Result).toBe('0x0')
})

test('anyone may send a signed transaction, and only its sender finds it, once it is mined', async () => {
  const { mine, theirs, cheat } = await setUp()
  await cheat('evm_setAutomine', false)
  const raw = await alice.signTransaction({
    chainId: 5443,
    nonce: 1,
    to: b,
    gas: 21_000n,
    gasPrice: 10n ** 10n,
  })
  const hash = keccak256(raw)
  expect((await theirs.ask('ten_sendRawTransaction', raw)).Result).toBe(hash)
  const lookups = [
    'ten_getTransactionByHash',
    'ten_getRawTransactionByHash',
    'ten_getTransactionReceipt',
  ]
  for (const method of lookups) expect(await mine.ask(method, hash)).toEqual(notFound)

  await cheat('evm_mine')
  for (const method of lookups)
    expect(await theirs.ask(method, hash)).toEqual(refused('not authorised'))
  expect((await mine.ask('ten_getRawTransactionByHash', hash)).Result).toBe(raw)
  const query = { address: a, pagination: { offset: 0, size: 1 } }
  expect((await mine.ask('scan_getPersonalTransactions', query)).Result).toMatchObject({
    Receipts: [{ transactionHash: hash }],
    Total: 2,
  })
  expect((await theirs.ask('scan_getPersonalTransactions', query)).Err.code).toBe(0)
})

test('a filter needs up to 5 addresses or up to 15 signatures', async () => {
  const { mine, to } = await setUp()
  const topic = keccak256(toHex('Event'))
  const outcome = async (addresses: number, signatures: number) => {
    const filter = {
      addresses: Array(addresses).fill(to),
      topics: [Array(signatures).fill(topic), [pad(a)]],
    }
    const { Result, Err } = await mine.ask('ten_getLogs', filter)
    return Result ?? Err.message.split(':')[0]
  }
  for (const sizes of [
    [5, 0],
    [0, 15],
    [1, 1],
  ])
    expect(await outcome(...sizes)).toEqual([])
  for (const sizes of [
    [0, 0],
    [6, 0],
    [0, 16],
  ])
    expect(await outcome(...sizes)).toBe('invalid filter')
})

test("a subscription gets each batch's visible logs as one ciphertext", async () => {
  const { url, to, owner, contract, mine, theirs, cheat, warnings } = await setUp(DefaultEvents)
  const socket = await openSocket(url)
  const subscribe = async ({ seal, VK }, Filter) =>
    (await socket.ask('ten_subscribe', 'logs', seal({ ViewingKey: VK, Filter }))).result
  const ids = [
    await subscribe(mine, { addresses: [to] }),
    await subscribe(theirs, { addresses: [to] }),
  ]
  await subscribe(mine, {})
  expect(warnings()).toEqual([expect.stringContaining('will stay silent')])

  await cheat('evm_setAutomine', false)
  await contract.write.storeValue([secret], { gas: 200_000n })
  await contract.write.storeValue([secret], { gas: 200_000n })
  await cheat('evm_setAutomine', true)
  await socket.ask('ten_unsubscribe', ids[0])
  await mined(owner, contract.write.storeValue([1n]))

  const heard = await socket.heard()
  expectHidden(heard, a, to)
  expect(heard.map(({ method, params }) => [method, params.subscription])).toEqual(
    ids.map((id) => ['ten_subscription', id]),
  )
  expect(mine.open(heard[0].params.result)).toHaveLength(3)
  expect(theirs.open(heard[1].params.result)).toMatchObject([{ data: pad('0x02') }])
})

test('health, config, batches and listings need no key', async () => {
  const { url, owner, contract } = await setUp()
  const ask = async (method, ...params) => (await post(url, method, ...params)).result
  const hashes = [contract.receipt.transactionHash, await owner.sendTransaction({ to: b })]
  expect(await ask('ten_health')).toMatchObject({ OverallHealth: true, Errors: [] })
  expect(Object.keys((await ask('ten_config')).PublicSystemContracts)).toEqual([
    'TenSystemCalls',
    'PublicCallbacks',
  ])
  expect([await ask('ten_chainId'), await ask('ten_batchNumber')]).toEqual(['0x1543', '0x2'])
  expect(await ask('ten_getCode', contract.address, 'latest')).toBe(await owner.getCode(contract))
  expect([
    await ask('scan_getTotalTransactionCount'),
    await ask('scan_getTotalContractCount'),
  ]).toEqual([2, 1])

  const header = await ask('ten_getBatchByNumber', '0x1', true)
  expect(header).not.toHaveProperty('transactions')
  expect(await ask('ten_getBatchByHash', header.hash)).toEqual(header)
  const batch = await ask('scan_getBatchByTx', hashes[0])
  expect(batch).toMatchObject({ fullHash: header.hash, height: 1, header, txHashes: [hashes[0]] })
  expect(await ask('scan_getBatch', header.hash)).toEqual(batch)
  expect(await ask('scan_getBatchListing', { offset: 1, size: 1 })).toEqual({
    BatchesData: [batch],
    Total: 3,
  })
  expect(await ask('scan_getBatchListing', { offset: 9, size: 1 })).toEqual({
    BatchesData: [],
    Total: 3,
  })
  expect(await ask('scan_getPublicTransactionData', { offset: 0, size: 100 })).toMatchObject({
    TransactionsData: [
      { TransactionHash: hashes[1], BatchHeight: 2 },
      { TransactionHash: hashes[0], BatchHeight: 1 },
    ],
    Total: 2,
  })
  for (const size of [0, 101])
    expect((await post(url, 'scan_getBatchListing', { offset: 0, size })).error.code).toBe(-32602)
})
