import { createShieldedPublicClient } from '@shieldkit/viem-shielded'
import { tenDevnet, tenNode } from '@shieldkit/viem-shielded/ten'
import {
  createWalletClient,
  custom,
  encodeAbiParameters,
  encodeFunctionData,
  keccak256,
  numberToHex,
  pad,
} from 'viem'
import { expect, test } from 'vitest'
import { resolveOptions } from '../../packages/devnode/src/options.js'
import { DefaultEvents } from './generated/index.js'
import {
  alice,
  bob,
  connect,
  deploy,
  expectHidden,
  keys,
  mined,
  secret,
  startNode,
  startTen,
} from './support/node.js'
import { openGateway, openNode, openSocket, post } from './support/wire.js'

/** Every method of either network, so that one which is added later is tried too. */
async function listMethods() {
  const { networks } = await import('../../packages/devnode/src/networks/index.js')
  const { startNode } = await import('../../packages/devnode/src/startNode.js')
  const names = new Set<string>()
  for (const [network, definition] of Object.entries(networks)) {
    const { create } = definition
    definition.create = (...parameters) => {
      const made = create(...parameters)
      const createApi = (node) => {
        const api = made.createApi(node)
        for (const name of Object.keys(api.methods)) names.add(name)
        return api
      }
      return { ...made, createApi }
    }
    await (
      await startNode(await resolveOptions({ network, public: true, networkKey: keys[2] }))
    ).close()
    definition.create = create
  }
  return [...names]
}

test("no method, with any token or key of a stranger's, shows Alice's data", async () => {
  const { url, owner, cheat, lines } = await startTen(undefined, {
    public: true,
    networkKey: keys[2],
  })
  await cheat('shieldkit_requestFunds', alice.address)
  const contract = await deploy(owner, DefaultEvents)
  const { address: to } = contract
  const gateway = await openGateway(url, keys[1])
  const sockets = await Promise.all([url, `${url}/v1/`, gateway.rpcUrl].map(openSocket))
  const filters = [{ address: to }, { address: to, topics: [null, pad(alice.address)] }]
  for (const socket of sockets) {
    for (const kind of ['newHeads', 'newPendingTransactions'])
      await socket.ask('eth_subscribe', kind, true)
    for (const filter of filters) await socket.ask('eth_subscribe', 'logs', filter)
    await socket.ask('ten_subscribe', 'newHeads')
  }

  const { transactionHash, blockHash, blockNumber, logs, logsBloom } = await mined(
    owner,
    contract.write.storeValue([secret]),
  )
  // A gap in nonces keeps this one in the pool.
  const waiting = await contract.write.storeValue([secret], { nonce: 9 })
  const slot = keccak256(
    encodeAbiParameters([{ type: 'address' }, { type: 'uint256' }], [alice.address, 0n]),
  )
  const data = encodeFunctionData({
    ...DefaultEvents,
    functionName: 'getValue',
    args: [alice.address],
  })
  const blocks = [numberToHex(blockNumber), blockHash, 'pending']
  const parameters = [
    [],
    [transactionHash],
    [waiting],
    [{ offset: 0, size: 100 }],
    [{ address: alice.address, pagination: { offset: 0, size: 100 } }],
    [{ address: to, addresses: [to], fromBlock: '0x0' }],
    [{ topics: logs[0].topics.map((topic) => [topic]), fromBlock: '0x0' }],
    [to, slot, 'latest'],
    [to, [slot], 'latest'],
    ...[alice.address, bob.address, undefined].map((from) => [{ from, to, data }, 'latest']),
    ...blocks.flatMap((block) => [
      [block, true],
      [block, '0x0'],
    ]),
  ]

  const methods = await listMethods()
  expect(methods).toEqual(
    expect.arrayContaining(['txpool_content', 'eth_getBlockReceipts', 'scan_getBatch']),
  )
  const batch = methods.flatMap((method) =>
    parameters.map((params, id) => ({ jsonrpc: '2.0', id, method, params })),
  )
  async function sweep(target: string) {
    const answers = []
    for (let at = 0; at < batch.length; at += 500) {
      const body = JSON.stringify(batch.slice(at, at + 500))
      answers.push(...(await (await fetch(target, { method: 'POST', body })).json()))
    }
    return answers
  }
  // The same requests do find the secret for Alice.
  const { rpcUrl: alices } = await openGateway(url, keys[0])
  expect(JSON.stringify(await sweep(alices))).toContain(secret.toString(16))
  const answers = [...(await sweep(url)), ...(await sweep(gateway.rpcUrl))]
  expect(answers).toHaveLength(batch.length * 2)

  const node = await openNode(url, keys[1])
  const inner = (await node.ask('none')).Err.message.match(/(ten|scan)_\w+/g)
  expect(inner).toContain('ten_getTransactionReceipt')
  const opened = []
  for (const method of inner)
    for (const params of parameters.slice(1, 12)) opened.push(await node.ask(method, ...params))

  const heard = await Promise.all(sockets.map((socket) => socket.heard()))
  for (const notifications of heard) expect(notifications).not.toEqual([])
  expectHidden([answers, opened])
  // A refusal may repeat an address that was asked about, but nothing else names Alice or her event.
  const results = [
    answers.map(({ result }) => result),
    opened.map(({ Result }) => Result),
    heard,
    lines,
  ]
  expectHidden(results, alice.address, logs[0].topics[0], logsBloom)
})

test("a header holds nothing that would confirm a guess at a block's logs", async () => {
  const { url, owner } = await startTen()
  const contract = await deploy(owner, DefaultEvents)
  await contract.write.storeValue([secret], { maxPriorityFeePerGas: 777n })
  const header = (await post(url, 'ten_getBatchByNumber', 'latest')).result
  for (const block of [header, await owner.getBlock({ includeTransactions: true })])
    for (const field of ['logsBloom', 'mixHash', 'receiptsRoot', 'transactionsRoot', 'stateRoot'])
      expect(BigInt(block[field]), field).toBe(0n)
  expect((await owner.getFeeHistory({ blockCount: 1, rewardPercentiles: [50] })).reward).toEqual([
    [0n],
  ])
})

test("a receipt's bloom covers only the logs that it shows", async () => {
  const { owner, stranger } = await startTen()
  const contract = await deploy(owner, DefaultEvents)
  const bloom = async (client, hash) =>
    BigInt((await client.getTransactionReceipt({ hash })).logsBloom)
  await contract.write.storeValue([1n])
  const alices = await contract.write.storeValue([2n])
  await contract.write.storeValue([3n])
  const bobs = await contract.as(stranger).write.storeValue([4n])
  expect(await bloom(stranger, alices)).toBe(await bloom(owner, bobs))
  expect(await bloom(stranger, alices)).not.toBe(await bloom(owner, alices))
})

test('the log does not say whose transaction was dropped, or why', async () => {
  const { owner, cheat, lines } = await startTen(undefined, { noMining: true })
  const hash = await owner.sendTransaction({ to: bob.address, value: secret })
  await cheat('anvil_setBalance', alice.address, '0x0')
  await cheat('evm_mine')
  expect(lines).toEqual([`Dropped ${hash}: it can no longer be mined`])
})

test('on the way to a node, nothing private is in the clear and no eth_ method is used', async () => {
  const { devnode } = await startNode()
  const wire = []
  async function request(sent) {
    const entry = { sent, answer: undefined }
    wire.push(entry)
    entry.answer = await devnode.request(sent)
    return entry.answer
  }
  const transport = tenNode(custom({ request }))
  const client = await connect(transport)
  const contract = await deploy(client, DefaultEvents)
  await mined(client, contract.write.storeValue([secret]))
  expect(await contract.read.getValue([alice.address])).toBe(secret)
  expect(await client.getContractEvents({ ...contract, fromBlock: 0n })).toHaveLength(1)
  await createShieldedPublicClient({ chain: tenDevnet, transport }).getBalance(alice)

  // viem's own client tries methods that TEN lacks, with the calldata in them.
  const plain = createWalletClient({ chain: tenDevnet, transport, account: alice })
  const write = { ...contract, functionName: 'storeValue', args: [secret] }
  await expect(plain.writeContract(write)).rejects.toThrow('failed authentication')
  const call = { to: contract.address, data: encodeFunctionData(write) }
  for (const method of ['eth_sendTransaction', 'eth_createAccessList', 'ten_call'])
    await expect(plain.request({ method, params: [call] })).rejects.toThrow(
      'does not exist on a TEN node',
    )

  expect(wire.filter(({ sent }) => !sent.method.startsWith('ten_'))).toEqual([])
  expectHidden(wire, alice.address, contract.address)
})
