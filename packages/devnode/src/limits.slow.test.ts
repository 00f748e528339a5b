import { wasmCurve } from '@shieldkit/evm/internal/node'
import fc from 'fast-check'
import {
  bytesToHex,
  concatHex,
  type Hex,
  hexToBytes,
  numberToHex,
  type TransactionSerializable,
} from 'viem'
import { expect, onTestFinished, test, vi } from 'vitest'
import { assemble, beacon, returnTop, word } from '../../evm/test/support/bytecode.js'
import { listMethods } from '../test/support/methods.js'
import { alice, at, start } from '../test/support/node.js'
import { sealRequest } from '../test/support/sealed.js'
import { decodeTransaction } from './chain/envelope.js'
import { limits } from './policy/limits.js'
import { parseJson } from './rpc/jsonRpc.js'
import { serve } from './server/index.js'

const seed = 5
const exceeded = { code: -32005 }

/** An internal error would mean that something unchecked got through. */
const isRefusal = ({ code }: { code: number }) =>
  expect([3, -32000, -32005, -32602]).toContain(code)

test('an endless loop ends at the gas cap', async () => {
  const { install, rpc } = await start()
  const gas = numberToHex(2n ** 63n)
  const left = await rpc('eth_call', { to: await install(assemble(`GAS ${returnTop}`)), gas })
  expect(BigInt(left)).toBe(limits.callGas - 21_002n)
  const to = await install(assemble('top: @top JUMP'))
  for (const method of ['eth_call', 'eth_estimateGas'])
    await expect(rpc(method, { to, gas })).rejects.toThrow('out of gas')
  await install(assemble('1 0xffffffffffff MSTORE'))
  await expect(rpc('eth_call', { to })).rejects.toThrow('out of gas')
})

test('logs, filters, subscriptions and mining stop at their limits', async () => {
  const { install, rpc, send } = await start()
  const filter = await rpc('eth_newFilter', {})
  const count = limits.logResults + 1
  const to = await install(assemble(`${count} top: 0 0 LOG0 1 SWAP1 SUB DUP1 @top JUMPI`))
  await send({ to, gas: 10_000_000n })
  await expect(rpc('eth_getLogs', {})).rejects.toMatchObject(exceeded)
  await expect(rpc('eth_getFilterChanges', filter)).rejects.toThrow('filter not found')
  const address = Array(limits.filterValues + 1).fill(to)
  await expect(rpc('eth_getLogs', { address })).rejects.toMatchObject(exceeded)
  for (const [max, ...request] of [
    [limits.filters, 'eth_newBlockFilter'],
    [limits.subscriptionsPerConnection, 'eth_subscribe', 'newHeads'],
  ] as [number, string][]) {
    for (let made = 0; made < max; made++) await rpc(...request)
    await expect(rpc(...request)).rejects.toMatchObject(exceeded)
  }
  await expect(rpc('anvil_mine', limits.blocksPerMine + 1)).rejects.toMatchObject(exceeded)
})

test('a full pool refuses more, but still mines what is due', async () => {
  const { rpc } = await start({ noMining: true })
  const send = (nonce: number) =>
    rpc('eth_sendUnsignedTransaction', { to: at(0), gas: 21_000, nonce })
  for (let nonce = 0; nonce < limits.poolSize; nonce++) await send(nonce + 2)
  await expect(send(limits.poolSize + 2)).rejects.toThrow('txpool is full')
  await rpc('evm_setAutomine', true)
  expect(await rpc('eth_getTransactionReceipt', await send(0))).toMatchObject({ status: '0x1' })
})

test('oversized and deeply nested transactions are refused', async () => {
  const { rpc } = await start()
  // Each list's header says that all the rest is inside it.
  const depth = 100_000
  const nested = Array.from({ length: depth }, (_, level) =>
    concatHex(['0xfa', numberToHex((depth - level - 1) * 4, { size: 3 })]).slice(2),
  ).join('')
  for (const type of ['0x', '0x02', '0x4a']) {
    const oversized = type + '00'.repeat(limits.transactionBytes + 1)
    await expect(rpc('eth_sendRawTransaction', oversized)).rejects.toMatchObject(exceeded)
    await expect(rpc('eth_sendRawTransaction', type + nested)).rejects.toMatchObject({
      code: -32602,
    })
  }
})

test('JSON within the depth limit is parsed as it is, whatever its strings hold', () => {
  const tricky = fc.string({
    unit: fc.constantFrom('[', '{', '"', '\\', ']'),
    maxLength: 200,
    size: 'max',
  })
  fc.assert(
    fc.property(fc.oneof(fc.jsonValue({ maxDepth: 5 }), fc.array(tricky)), (value) => {
      const text = JSON.stringify(value)
      expect(parseJson(text)).toEqual(JSON.parse(text))
      expect(() => parseJson(`[${text},${'['.repeat(limits.jsonDepth)}`)).toThrow('nested')
    }),
    { seed },
  )
})

test('a signed transaction decodes to what was signed', async () => {
  const fields = fc.record({
    type: fc.constantFrom('legacy', 'eip2930', 'eip1559'),
    chainId: fc.integer({ min: 1 }),
    nonce: fc.maxSafeNat(),
    gas: fc.bigInt(0n, 2n ** 64n),
    value: fc.bigInt(0n, 2n ** 255n),
    to: fc.constantFrom(null, at(0)),
    data: fc.uint8Array().map((bytes) => bytesToHex(bytes)),
  })
  await fc.assert(
    fc.asyncProperty(fields, async ({ type, data, ...rest }) => {
      const raw = await alice.signTransaction({ type, data, ...rest } as TransactionSerializable)
      const from = alice.address.toLowerCase()
      expect(decodeTransaction(raw, wasmCurve)).toMatchObject({ ...rest, input: data, from })
    }),
    { seed, numRuns: 60 },
  )
})

test('a damaged transaction is refused, and never runs as its signer', async () => {
  const node = await start()
  const common = { chainId: 31337, to: at(0), gas: 90_000n, data: '0x1234' } as const
  const authorizationList = [
    await alice.signAuthorization({ address: at(0), chainId: 0, nonce: 1 }),
  ]
  const accessList = [{ address: at(0), storageKeys: [word(1)] }]
  const originals = [
    await alice.signTransaction({ ...common, gasPrice: 10n ** 10n }),
    await alice.signTransaction({
      ...common,
      maxFeePerGas: 10n ** 10n,
      accessList,
      authorizationList,
    }),
    (await sealRequest(node, word(1))).parameter as Hex,
  ]
  const damage = fc.tuple(
    fc.constantFrom(...originals),
    fc.nat(),
    fc.nat(2),
    fc.uint8Array({ maxLength: 2 }),
  )
  await fc.assert(
    fc.asyncProperty(damage, async ([raw, place, removed, added]) => {
      const bytes = [...hexToBytes(raw)]
      bytes.splice(place % bytes.length, removed, ...added)
      const damaged = bytesToHex(Uint8Array.from(bytes))
      fc.pre(damaged !== raw)
      isRefusal(await node.rpc('eth_sendRawTransaction', damaged).catch((error) => error))
    }),
    { seed, numRuns: 500 },
  )
})

test('no parameters make a method fail with an internal error', async () => {
  const { rpc, install } = await start()
  await install(beacon)
  const names = listMethods()
  const plausible = fc.constantFrom(
    ...[
      null,
      true,
      -1,
      0,
      1,
      1.5,
      2 ** 53,
      '',
      '0x',
      '0x0',
      '0x2',
      '0x4a',
      'latest',
      'pending',
      'logs',
    ],
    ...[alice.address, at(0), word(1), word(2n ** 256n - 1n), '0xffffffffffffffff', [], {}],
  )
  const field = fc.constantFrom(
    ...'from to data value gas gasPrice maxFeePerGas maxPriorityFeePerGas nonce type chainId'.split(
      ' ',
    ),
    ...'accessList authorizationList signature address topics fromBlock blockHash blocks'.split(
      ' ',
    ),
  )
  const anything = fc.oneof(
    plausible,
    fc.array(plausible, { maxLength: 2 }),
    fc.jsonValue({ maxDepth: 1 }).filter((value) => typeof value !== 'number'),
  )
  const parameter = fc.oneof(anything, fc.dictionary(field, anything, { maxKeys: 3 }))
  const runs = fc.sample(fc.array(parameter, { maxLength: 3 }), { seed, numRuns: 150 })
  expect(names.length).toBeGreaterThan(100)
  for (const name of names.filter((each) => !each.startsWith('hardhat_'))) {
    const snapshot = await rpc('evm_snapshot')
    for (const params of runs) {
      // Some of these are valid. `rpc/params.test.ts` checks that the invalid ones are refused.
      const { code, cause } = await rpc(name, ...params).then(
        () => ({ code: 'accepted' }),
        (error) => error,
      )
      const request = `${name} ${JSON.stringify(params)} ${cause}`
      expect(['accepted', 3, -32000, -32005, -32602], request).toContain(code)
    }
    await rpc('evm_revert', snapshot)
  }
  expect(await rpc('eth_chainId')).toBe('0x7a69')
})

test('a filter that is polled lasts, and one that is not is removed', async () => {
  const { rpc } = await start()
  const [polled, idle] = [await rpc('eth_newBlockFilter'), await rpc('eth_newFilter', {})]
  const started = Date.now()
  const now = vi.spyOn(Date, 'now').mockReturnValue(started + limits.filterIdleMs * 0.6)
  onTestFinished(() => now.mockRestore())
  await rpc('eth_getFilterChanges', polled)
  now.mockReturnValue(started + limits.filterIdleMs * 1.2)
  await rpc('evm_mine')
  expect(await rpc('eth_getFilterChanges', polled)).toHaveLength(1)
  await expect(rpc('eth_getFilterChanges', idle)).rejects.toThrow('filter not found')
})

test('fee history is cut to its newest blocks', async () => {
  const { rpc } = await start()
  await rpc('anvil_mine', limits.feeHistoryBlocks + 6)
  const history = await rpc('eth_feeHistory', '0xffff', 'latest', [50])
  expect(history.oldestBlock).toBe('0x7')
  expect(history.reward).toHaveLength(limits.feeHistoryBlocks)
  expect(history.baseFeePerGas).toHaveLength(limits.feeHistoryBlocks + 1)
})

test('once the answers to a batch are too large, the rest of it is not run', async () => {
  const { devnode, install, rpc } = await start()
  const limit = vi.spyOn(limits, 'batchResponseBytes', 'get').mockReturnValue(100_000)
  onTestFinished(() => limit.mockRestore())
  const hexDigits = 10_000
  const params = [await install(`0x${'0'.repeat(hexDigits)}`)]
  const fitting = limits.batchResponseBytes / hexDigits
  const batch = [...Array(fitting).fill('eth_getCode'), 'evm_mine'].map((method, id) => ({
    id,
    method,
    params: id < fitting ? params : [],
  }))
  const server = await serve(devnode, { port: 0 })
  onTestFinished(() => server.close())
  const response = await fetch(server.url, { method: 'POST', body: JSON.stringify(batch) })
  const answers = (await response.json()) as { error?: { code: number } }[]
  expect(answers.map(({ error }) => error?.code)).toEqual([...Array(fitting), exceeded.code])
  expect(await rpc('eth_blockNumber')).toBe('0x0')
})
