import { expect, test } from 'vitest'
import { word } from '../../../evm/test/support/bytecode.js'
import { listMethods } from '../../test/support/methods.js'
import { alice, at, start } from '../../test/support/node.js'

/** A kind of parameter: a value that is accepted, and values that must be refused. */
type Kind = { good: unknown; bad: unknown[] }

const notText = [true, -1, 1.5, [[true]]]
const garbage = [...notText, '', 'nonsense', '0xzz']
const kind = (good: unknown, ...bad: unknown[]): Kind => ({ good, bad: [...garbage, ...bad] })
const required = ({ good, bad }: Kind): Kind => ({ good, bad: [...bad, null] })
const optional = ({ good, bad }: Kind): Kind => ({ good, bad: bad.filter((each) => each !== null) })

/** An object that is bad if any one of its fields is. */
function record(good: object, fields: Record<string, Kind>): Kind {
  const spoiled = Object.entries(fields).flatMap(([name, field]) =>
    optional(field).bad.map((value) => ({ ...good, [name]: value })),
  )
  return kind(good, ...spoiled)
}

const address = kind(alice.address, null, {}, 1, '0x01', word(1))
const hash = kind(word(1), null, {}, 1, '0x01', alice.address)
const bytes = kind('0x00', null, {}, 1, '0x0', '00')
const quantity = kind('0x1', null, {}, '0x', 2 ** 53, `${word(1)}00`)
const time = { ...quantity, good: 2 ** 33 }
const block = kind('latest', {}, '0x', 2 ** 53)
const flag = { good: false, bad: [...garbage.filter((each) => each !== true), null, 1, 'true', {}] }
const id = { good: '0x01', bad: [...notText, null, {}] }
const message = { good: 'hello', bad: [...notText, null, {}] }
const typedData = kind({ types: { A: [] }, primaryType: 'A', domain: {}, message: {} }, null, {})
const overrides = kind({}, 1)
const transaction = required(
  record(
    { to: at(0) },
    {
      ...{ from: address, to: address, data: bytes, input: bytes, type: quantity, gas: quantity },
      ...{ value: quantity, nonce: quantity, chainId: quantity, gasPrice: quantity },
      ...{ maxFeePerGas: quantity, maxPriorityFeePerGas: quantity },
      ...{ accessList: kind([], {}), authorizationList: kind([], {}) },
    },
  ),
)
const signed = kind(
  await alice.signTransaction({ chainId: 1, gasPrice: 1n }),
  null,
  {},
  '0x',
  '0x4a',
)
const filter = record(
  {},
  {
    address: kind(at(0), [null, 'nonsense']),
    topics: kind([], ['nonsense'], [[null, 'nonsense']]),
    ...{ fromBlock: block, toBlock: block, blockHash: hash },
  },
)

const page = record({}, { before: quantity, limit: quantity })

/** The parameters of each method. An `evm_` method's aliases are the same function. */
const signatures: [methods: string, ...parameters: Kind[]][] = [
  ['web3_sha3', bytes],
  ['eth_getBlockByNumber', block, optional(flag)],
  ['eth_getBlockByHash', hash, optional(flag)],
  ['eth_getBlockTransactionCountByNumber eth_getUncleCountByBlockNumber', block],
  ['eth_getBlockReceipts', block],
  ['eth_getBlockTransactionCountByHash eth_getUncleCountByBlockHash anvil_dropTransaction', hash],
  ['eth_getTransactionByHash eth_getRawTransactionByHash eth_getTransactionReceipt', hash],
  ['eth_getTransactionByBlockNumberAndIndex eth_getUncleByBlockNumberAndIndex', block, quantity],
  ['eth_getTransactionByBlockHashAndIndex eth_getUncleByBlockHashAndIndex', hash, quantity],
  ['anvil_setPrevRandao', hash],
  ['shieldkit_isUndone', hash, hash],
  ['eth_getBalance eth_getCode eth_getTransactionCount eth_getAccountInfo', address, block],
  ['eth_getStorageAt eth_getFlaggedStorageAt', address, quantity, block],
  ['eth_feeHistory', quantity, block, kind([50], [101], [2, 1])],
  ['eth_getLogs eth_newFilter', filter],
  ['eth_getFilterChanges eth_getFilterLogs eth_uninstallFilter eth_unsubscribe', id],
  ['eth_subscribe', kind('logs', null), kind({}, { address: 'nonsense' })],
  ['eth_subscribe', kind('newPendingTransactions'), optional(flag)],
  ['eth_call eth_estimateGas', transaction, block, overrides],
  ['eth_sendTransaction eth_sendUnsignedTransaction eth_signTransaction', transaction],
  ['eth_sendRawTransaction', signed],
  ['eth_sendTransactionSync', transaction, optional({ ...quantity, good: 1000 })],
  ['eth_sendRawTransactionSync', signed, optional(quantity)],
  ['eth_sign', address, message],
  ['personal_sign', message, address],
  ['eth_signTypedData eth_signTypedData_v4', address, typedData],
  ['shieldkit_requestFunds anvil_setCoinbase anvil_removePoolTransactions', address],
  ['anvil_impersonateAccount anvil_stopImpersonatingAccount', address],
  ['anvil_autoImpersonateAccount anvil_setLoggingEnabled evm_setAutomine', flag],
  ['anvil_setBalance anvil_addBalance anvil_setNonce', address, quantity],
  ['anvil_setCode', address, bytes],
  ['anvil_setStorageAt', address, quantity, quantity],
  ['anvil_mine', optional(quantity), optional(quantity)],
  ['evm_mine', record({}, { timestamp: time, blocks: quantity })],
  ['evm_setIntervalMining', { good: 0, bad: quantity.bad.filter((each) => each !== 1.5) }],
  ['evm_setTime evm_setNextBlockTimestamp evm_setBlockGasLimit', time],
  ['evm_increaseTime anvil_setBlockTimestampInterval anvil_setNextBlockBaseFeePerGas', quantity],
  ['evm_revert', quantity],
  ['anvil_rollback shieldkit_rotateNetworkKey', optional(quantity)],
  ['anvil_reorg', quantity, kind([], {}, [[{}, 1]], [[{}]], [['0x00', 0]], [[{ to: 1 }, 0]])],
  ['anvil_reset', record({}, { forking: kind({}) })],
  ['anvil_loadState', bytes],
  ['shieldkit_getActivity', optional(quantity)],
  ['shieldkit_getTrace', hash],
  ['shieldkit_getSlots', address, kind([], null, {}, ['nonsense'])],
  ['shieldkit_listContracts', page],
  ['shieldkit_listTransactions', page, optional(flag)],
  ['shieldkit_listMappingKeys', address, quantity, page],
]
const cases = signatures.flatMap(([methods, ...parameters]) =>
  methods.split(' ').map((method) => ({ method, parameters })),
)

const withoutParameters = `web3_clientVersion net_version net_listening net_peerCount eth_chainId
  eth_syncing eth_mining eth_coinbase eth_accounts eth_requestAccounts eth_blockNumber eth_gasPrice
  eth_maxPriorityFeePerGas eth_blobBaseFee eth_newBlockFilter eth_newPendingTransactionFilter
  txpool_status txpool_content txpool_inspect seismic_getTeePublicKey anvil_nodeInfo evm_snapshot
  anvil_dropAllTransactions anvil_getAutomine anvil_getIntervalMining anvil_dumpState anvil_metadata
  anvil_removeBlockTimestampInterval shieldkit_listFailedEstimates`.split(/\s+/)
const alwaysRefused = /^(debug_|trace_|eth_(createAccessList|getProof|simulateV1)$)/

test('the table has every method that takes parameters', () => {
  const known = new Set([...cases.map(({ method }) => method), ...withoutParameters])
  const isAlias = (name: string) =>
    name.startsWith('hardhat_') || known.has(name.replace(/^anvil_/, 'evm_'))
  const missing = listMethods().filter(
    (name) => !known.has(name) && !isAlias(name) && !alwaysRefused.test(name),
  )
  expect(missing).toEqual([])
})

test.each(cases)('$method refuses any parameter that it cannot use', async (signature) => {
  const { method, parameters } = signature
  const { rpc } = await start()
  const outcomeOf = (params: unknown[]) =>
    rpc(method, ...params).then(
      () => 'accepted',
      ({ code }) => code,
    )
  const good = parameters.map((parameter) => parameter.good)
  for (const [index, { bad }] of parameters.entries())
    for (const params of bad.map((value) => good.with(index, value)))
      expect.soft(await outcomeOf(params), JSON.stringify(params)).toBe(-32602)
  // The good values are well formed, so each refusal above was for the one value that was changed.
  expect(['accepted', -32000]).toContain(await outcomeOf(good))
})
