import { BrowserProvider, ContractFactory, JsonRpcProvider, Wallet } from 'ethers'
import {
  concatHex,
  encodeFunctionData,
  getCreate2Address,
  parseAbi,
  parseEther,
  recoverMessageAddress,
  recoverTransactionAddress,
  recoverTypedDataAddress,
} from 'viem'
import { mnemonicToAccount } from 'viem/accounts'
import { expect, test, vi } from 'vitest'
import {
  assemble,
  beacon,
  creationCode,
  returnTop,
  vault,
  word,
} from '../../../evm/test/support/bytecode.js'
import { alice, at, bob, keys, start, startServed } from '../../test/support/node.js'
import { defaultMnemonic } from '../accounts.js'
import { createDevnode } from '../index.js'

const multicallAddress = '0xcA11bde05977b3631167028862bE2a173976CA11'
const create2Deployer = '0x4e59b44847b379578588920cA78FbF26c0B4956C'

test('the node says what it is', async () => {
  const { rpc, devnode } = await start({ chainId: 5124, accounts: 11 })
  expect(await rpc('net_version')).toBe('5124')
  expect(await rpc('eth_chainId')).toBe('0x1404')
  expect(await rpc('web3_clientVersion')).toBe('anvil/shieldkit-devnode/seismic')
  expect(await rpc('web3_sha3', '0x')).toMatch(/^0xc5d2460186f7233c/)
  expect(await rpc('seismic_getTeePublicKey')).toBe(
    '028e76821eb4d77fd30223ca971c49738eb5b5b71eabe93f96b348fdce788ae5a0',
  )
  const addresses = await rpc('eth_accounts')
  expect(devnode.accounts.map(({ privateKey }) => new Wallet(privateKey).address)).toEqual(
    addresses,
  )
  for (const addressIndex of [0, 9, 10])
    expect(addresses[addressIndex]).toBe(
      mnemonicToAccount(defaultMnemonic, { addressIndex }).address,
    )
})

test('calls, balances, nonces, code and storage are there for every past block', async () => {
  const { client, rpc, send } = await start()
  const code = assemble(
    `CALLDATASIZE @set JUMPI 0 SLOAD NUMBER ADD ${returnTop} set: 0 CALLDATALOAD 0 SSTORE`,
  )
  const address = (await send({ data: creationCode(code) })).contractAddress as `0x${string}`
  const { blockHash } = await send({ to: address, data: word(20), value: 1n })
  await send({ to: address, data: word(30), value: 1n })
  expect(await rpc('eth_getCode', address, 'earliest')).toBe('0x')
  for (const block of ['0x2', blockHash, { blockHash }, { blockNumber: '0x2' }]) {
    expect(await rpc('eth_call', { to: address }, block)).toBe(word(22))
    expect(await rpc('eth_getStorageAt', address, '0x0', block)).toBe(word(20))
    expect(await rpc('eth_getBalance', address, block)).toBe('0x1')
    expect(await rpc('eth_getTransactionCount', alice.address, block)).toBe('0x2')
  }
  for (const tag of ['latest', 'safe', 'finalized'])
    expect(await rpc('eth_call', { to: address }, tag)).toBe(word(33))
  await expect(client.getBalance({ address, blockNumber: 9n })).rejects.toThrow('header not found')
})

test('blocks and transactions can be found in every way, and a missing one is null', async () => {
  const { rpc, send } = await start()
  const { transactionHash, blockHash } = await send({ to: at(0) })
  const transaction = await rpc('eth_getTransactionByHash', transactionHash)
  const block = await rpc('eth_getBlockByHash', blockHash, true)
  expect(block).toEqual(await rpc('eth_getBlockByNumber', '0x1', true))
  expect(block.transactions).toEqual([transaction])
  expect(block.parentHash).toBe((await rpc('eth_getBlockByNumber', 'earliest', false)).hash)
  expect(await rpc('eth_getTransactionByBlockHashAndIndex', blockHash, '0x0')).toEqual(transaction)
  expect(await rpc('eth_getTransactionByBlockNumberAndIndex', '0x1', '0x0')).toEqual(transaction)
  expect(await rpc('eth_getBlockTransactionCountByHash', blockHash)).toBe('0x1')
  expect(await rpc('eth_getBlockReceipts', blockHash)).toEqual([
    await rpc('eth_getTransactionReceipt', transactionHash),
  ])
  expect(await rpc('eth_getBlockByNumber', '0x2', false)).toBeNull()
  for (const method of ['BlockByHash', 'TransactionByHash', 'TransactionReceipt'])
    expect(await rpc(`eth_get${method}`, word(1))).toBeNull()
})

test('logs are found by range, hash, address and topic, and by filters', async () => {
  const { rpc, install, send } = await start()
  const [first, second] = [await install(beacon), await install(beacon, at(1))]
  const filters = [
    await rpc('eth_newFilter', { address: second }),
    await rpc('eth_newBlockFilter'),
    await rpc('eth_newPendingTransactionFilter'),
  ]
  const receipts = []
  for (const [topic, to] of [first, second, first].entries())
    receipts.push(await send({ to, data: word(topic) }))
  const topicsOf = (logs: { topics: string[] }[]) => logs.map(({ topics }) => Number(topics[0]))
  const find = async (filter: object) => topicsOf(await rpc('eth_getLogs', filter))
  expect(await find({})).toEqual([2])
  expect(await find({ fromBlock: '0x1', toBlock: '0x2' })).toEqual([0, 1])
  expect(await find({ blockHash: receipts[1]?.blockHash })).toEqual([1])
  expect(await find({ fromBlock: 'earliest', address: [first] })).toEqual([0, 2])
  expect(await find({ fromBlock: '0x0', topics: [[word(1), word(2)]] })).toEqual([1, 2])
  expect(await find({ fromBlock: '0x0', topics: [null, word(1)] })).toEqual([])

  const poll = () => Promise.all(filters.map((id) => rpc('eth_getFilterChanges', id)))
  const [logs, blocks, transactions] = await poll()
  expect(topicsOf(logs)).toEqual([1])
  expect(blocks).toEqual(receipts.map(({ blockHash }) => blockHash))
  expect(transactions).toEqual(receipts.map(({ transactionHash }) => transactionHash))
  expect(await poll()).toEqual([[], [], []])
  await expect(rpc('eth_newFilter', { blockHash: word(1) })).rejects.toThrow('Use eth_getLogs')
  const past = await rpc('eth_newFilter', { fromBlock: '0x2' })
  expect(topicsOf(await rpc('eth_getFilterLogs', past))).toEqual([1, 2])
  expect(await rpc('eth_uninstallFilter', past)).toBe(true)
  await expect(rpc('eth_getFilterChanges', past)).rejects.toThrow('filter not found')
})

test('the base fee follows EIP-1559, and fee history shows it', async () => {
  const { client, send } = await start()
  await send({ to: at(0) })
  await client.mine({ blocks: 1 })
  expect(await client.getFeeHistory({ blockCount: 2, rewardPercentiles: [50] })).toEqual({
    oldestBlock: 1n,
    baseFeePerGas: [1_000_000_000n, 875_175_000n, 765_778_125n],
    gasUsedRatio: [0.0007, 0],
    reward: [[1_000_000_000n], [0n]],
  })
  expect(await client.getGasPrice()).toBe(1_765_778_125n)
})

test('the dev accounts sign messages, typed data and transactions', async () => {
  const { client } = await start()
  const account = bob.address
  const message = 'héllo'
  const signature = await client.signMessage({ account, message })
  expect(await recoverMessageAddress({ message, signature })).toBe(account)
  const typed = {
    domain: { name: 'Test', chainId: 31337 },
    types: { Note: [{ name: 'count', type: 'uint256' }] },
    primaryType: 'Note',
    message: { count: 2n ** 200n },
  } as const
  const typedSignature = await client.signTypedData({ account, ...typed })
  expect(await recoverTypedDataAddress({ ...typed, signature: typedSignature })).toBe(account)
  const serializedTransaction = await client.signTransaction({
    account,
    to: at(0),
    type: 'eip1559',
  })
  expect(await recoverTransactionAddress({ serializedTransaction })).toBe(account)
})

test('ethers deploys and sends, over HTTP with a key and in process with a dev account', async () => {
  const { url, devnode } = await startServed()
  const provider = new JsonRpcProvider(url, undefined, { cacheTimeout: -1 })
  const inProcess = new BrowserProvider(devnode as never, undefined, { cacheTimeout: -1 })
  for (const signer of [new Wallet(keys[1], provider), await inProcess.getSigner()]) {
    const contract = await new ContractFactory([], creationCode(vault), signer).deploy()
    const sent = await signer.sendTransaction({ to: contract, data: word(6) })
    expect((await sent.wait())?.logs).toHaveLength(1)
    expect(await provider.call({ to: contract })).toBe(word(6))
    expect((await provider.getBlock('latest', true))?.prefetchedTransactions[0]?.hash).toBe(
      sent.hash,
    )
  }
  for (const each of [provider, inProcess]) each.destroy()
})

test('Multicall3 batches calls, failures and values', async () => {
  const { client, install, send } = await start()
  const failing = await install(assemble('0 0 REVERT'))
  const abi = parseAbi([
    'function getEthBalance(address) view returns (uint256)',
    'function getChainId() view returns (uint256)',
    'function aggregate((address, bytes)[]) view returns (uint256, bytes[])',
    'function tryAggregate(bool, (address, bytes)[]) view returns ((bool, bytes)[])',
    'function aggregate3Value((address, bool, uint256, bytes)[]) payable',
  ])
  const multicall = { address: multicallAddress, abi } as const
  const results = await client.multicall({
    multicallAddress,
    contracts: [
      { ...multicall, functionName: 'getEthBalance', args: [bob.address] },
      { ...multicall, functionName: 'getChainId' },
      { ...multicall, functionName: 'getChainId', address: failing },
    ],
  })
  expect(results.map(({ result }) => result)).toEqual([parseEther('10000'), 31337n, undefined])
  const calls = [[failing, '0x']] as const
  const tried = client.readContract({
    ...multicall,
    functionName: 'tryAggregate',
    args: [false, calls],
  })
  expect(await tried).toEqual([[false, '0x']])
  const strict = client.readContract({ ...multicall, functionName: 'aggregate', args: [calls] })
  await expect(strict).rejects.toThrow('Multicall3: call failed')

  const data = encodeFunctionData({
    abi,
    functionName: 'aggregate3Value',
    args: [[[at(1), false, 4n, '0x']]],
  })
  expect((await send({ to: multicallAddress, data, value: 5n })).status).toBe('reverted')
  await send({ to: multicallAddress, data, value: 4n })
  expect(await client.getBalance({ address: at(1) })).toBe(4n)
})

test('the CREATE2 deployer deploys once at the address that it returns', async () => {
  const { client, rpc, send } = await start()
  const [salt, bytecode] = [word(1), creationCode(vault)]
  const address = getCreate2Address({ from: create2Deployer, salt, bytecode })
  const request = { to: create2Deployer, data: concatHex([salt, bytecode]) } as const
  expect(await rpc('eth_call', request)).toBe(address.toLowerCase())
  await send({ ...request, value: 3n })
  expect(await client.getCode({ address })).toBe(vault)
  expect(await client.getBalance({ address })).toBe(3n)
  expect((await send(request)).status).toBe('reverted')
})

test('the provider emits subscriptions as messages, and disconnects on close', async () => {
  const { devnode, rpc } = await start()
  const [onMessage, removed, onDisconnect] = [vi.fn(), vi.fn(), vi.fn()]
  devnode.on('message', onMessage)
  devnode.on('message', removed)
  devnode.on('disconnect', onDisconnect)
  devnode.removeListener('message', removed)
  const subscription = await rpc('eth_subscribe', 'newHeads')
  await rpc('evm_mine')
  await devnode.close()
  expect(onMessage).toHaveBeenCalledExactlyOnceWith({
    type: 'eth_subscription',
    data: { subscription, result: expect.objectContaining({ number: '0x1' }) },
  })
  expect(removed).not.toHaveBeenCalled()
  expect(onDisconnect).toHaveBeenCalledOnce()
  await expect(rpc('eth_chainId')).rejects.toMatchObject({ code: 4900 })
})

test.each([
  [{ chainid: 1 }, 'Unknown option chainid'],
  [{ chainId: '1' }, 'Invalid chainId: expected a whole number'],
  [{ networkKey: word(0) }, 'Invalid networkKey'],
  [{ balance: 5 }, 'Invalid balance: expected a bigint'],
  [{ blockTime: 1, noMining: true }, 'exclude each other'],
])('bad options are explained: %o', async (options, message) => {
  await expect(createDevnode(options as never)).rejects.toThrow(message)
})

test('a call sees the gas price that its fees would pay', async () => {
  const { install, rpc } = await start({ baseFee: 100n })
  const to = await install(assemble(`GASPRICE ${returnTop}`))
  const price = async (fees: object) => Number(await rpc('eth_call', { to, ...fees }))
  expect(await price({})).toBe(0)
  expect(await price({ gasPrice: 500 })).toBe(500)
  expect(await price({ maxFeePerGas: 500, maxPriorityFeePerGas: 7 })).toBe(107)
  expect(await price({ maxFeePerGas: 103, maxPriorityFeePerGas: 7 })).toBe(103)
})

test("a failed frame's logs are dropped, and those around it kept in order", async () => {
  const { install, send } = await start()
  const call = (address: string) => `0 0 0 0 0 ${address} GAS CALL POP`
  const inner = await install(assemble('2 0 0 LOG1'), at(1))
  const failing = await install(assemble(`9 0 0 LOG1 ${call(inner)} 0 0 REVERT`), at(2))
  // Its constructor logs, and then returns code that starts with 0xef, which is refused.
  const creation = assemble('9 0 0 LOG1 0xef 0 MSTORE8 1 0 RETURN')
  const bytes = creation.length / 2 - 1
  const create = `${creation} 0 MSTORE ${bytes} ${32 - bytes} 0 CREATE POP`
  const to = await install(
    assemble(`1 0 0 LOG1 ${call(failing)} ${call(inner)} ${create} 3 0 0 LOG1`),
  )
  const { logs } = await send({ to, gas: 1_000_000n })
  expect(logs.map(({ topics }) => Number(topics[0]))).toEqual([1, 2, 3])
})
