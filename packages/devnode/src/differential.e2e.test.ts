import fc from 'fast-check'
import { bytesToHex, concatHex, type Hex, numberToHex, type TransactionSerializable } from 'viem'
import { afterAll, beforeAll, expect, test, vi } from 'vitest'
import { assemble, beacon, word } from '../../evm/test/support/bytecode.js'
import {
  addresses,
  contracts,
  runtime,
  slots,
  transaction,
} from '../../evm/test/support/programs.js'
import { alice, at, bob, carol, connectHttp, start } from '../test/support/node.js'
import { launchAnvil, type Running } from '../test/support/processes.js'

type Node = ReturnType<typeof connectHttp>
type Generated = typeof transaction extends fc.Arbitrary<infer Value> ? Value : never

/** Raise it for a longer search: `WORLDS=300 npx vitest run differential`. */
const worlds = Number(process.env.WORLDS ?? 10)

let running: Running
let anvil: Node

beforeAll(async () => {
  running = await launchAnvil()
  anvil = connectHttp(running.url)
})
afterAll(() => running?.stop())

/** Runs a job on a fresh node of ours and on anvil, which is then put back as it was. */
async function withBoth(
  job: (both: <T>(ask: (node: Node) => Promise<T>) => Promise<T>) => unknown,
) {
  const ours = await start()
  const snapshot = await anvil.rpc('evm_snapshot')
  try {
    await job(async (ask) => {
      for (const node of [ours, anvil]) await node.rpc('anvil_setNextBlockBaseFeePerGas', '0x7')
      const [actual, expected] = await Promise.all([ask(ours), ask(anvil)])
      expect(actual).toEqual(expected)
      return actual
    })
  } finally {
    await anvil.rpc('evm_revert', snapshot)
  }
}

async function sign(generated: Generated, nonce: number, carolsNonce: number) {
  const { type, code, value, gas, warm, delegate, isStaleAuthorization } = generated
  const to = generated.to ?? (type === 'eip7702' ? carol.address : undefined)
  const accessList = warm.map((address) => ({ address, storageKeys: [word(0), word(2)] }))
  const fees = { maxFeePerGas: 1000n, maxPriorityFeePerGas: 3n, accessList }
  const authorize = () =>
    carol.signAuthorization({
      address: delegate,
      chainId: 31337,
      nonce: carolsNonce + Number(isStaleAuthorization),
    })
  const byType = {
    legacy: () => ({ gasPrice: 20n }),
    eip2930: () => ({ gasPrice: 20n, accessList }),
    eip1559: () => fees,
    eip7702: async () => ({ ...fees, authorizationList: [await authorize()] }),
  }
  const data = to ? bytesToHex(generated.data) : code
  const fields = { type, chainId: 31337, nonce, to, data, value, gas, ...(await byType[type]()) }
  return alice.signTransaction(fields as TransactionSerializable)
}

async function mine({ rpc }: Node, raw: Hex) {
  const hash = await rpc('eth_sendRawTransaction', raw)
  // anvil mines just after it answers.
  await vi.waitUntil(() => rpc('eth_getTransactionReceipt', hash), { interval: 1, timeout: 60_000 })
  const { blockHash, blockTimestamp, blobGasPrice, ...receipt } = await rpc(
    'eth_getTransactionReceipt',
    hash,
  )
  const { transactionsRoot, receiptsRoot, transactions } = await rpc(
    'eth_getBlockByHash',
    blockHash,
    true,
  )
  const logs = receipt.logs.map((log: object) => ({ ...log, blockHash: 0, blockTimestamp: 0 }))
  const lookup = { ...transactions[0], blockHash: 0, blockTimestamp: 0 }
  return { ...receipt, logs, transactionsRoot, receiptsRoot, lookup }
}

function readAccount({ rpc }: Node, address: string) {
  return Promise.all([
    ...['Balance', 'TransactionCount', 'Code'].map((what) =>
      rpc(`eth_get${what}`, address, 'latest'),
    ),
    ...slots.map((slot) => rpc('eth_getStorageAt', address, numberToHex(slot), 'latest')),
  ])
}

test('generated transactions end as they do on anvil', { timeout: worlds * 20_000 }, async () => {
  const world = fc.tuple(
    fc.array(runtime, { minLength: contracts.length, maxLength: contracts.length }),
    fc.array(transaction, { minLength: 12, maxLength: 12 }),
  )
  const seen = new Set<string>()
  for (const [codes, transactions] of fc.sample(world, {
    seed: 5,
    numRuns: worlds,
    unbiased: true,
  }))
    await withBoth(async (both) => {
      await both(async ({ install, rpc }) => {
        for (const [index, code] of codes.entries()) {
          await rpc('anvil_setBalance', await install(code, at(index)), '0x3')
          await rpc('anvil_setStorageAt', at(index), word(1), word(1))
        }
      })
      const touched = [...addresses, `0x${'0'.repeat(40)}`]
      for (const [nonce, generated] of transactions.entries()) {
        const carolsNonce = await anvil.client.getTransactionCount(carol)
        const raw = await sign(generated, nonce, carolsNonce)
        const { status, type, logs, contractAddress } = await both((node) => mine(node, raw))
        if (contractAddress) touched.push(contractAddress)
        seen.add(`status ${status}`).add(`type ${type}`)
        if (logs.length > 0) seen.add('logs')
        if (contractAddress && status === '0x1') seen.add('creation')
      }
      await both((node) => Promise.all(touched.map((address) => readAccount(node, address))))
    })
  expect([...seen].sort().join()).toBe(
    'creation,logs,status 0x0,status 0x1,type 0x0,type 0x1,type 0x2,type 0x4',
  )
})

test('a block of many transactions has the same order, roots and fee history', () =>
  withBoth(async (both) => {
    const signed = await Promise.all(
      Array.from({ length: 20 }, (_, n) =>
        (n % 2 ? bob : alice).signTransaction({
          chainId: 31337,
          nonce: n >> 1,
          to: at(0),
          data: word(n),
          gas: 50_000n,
          gasPrice: n % 2 ? 90n : 50n,
        }),
      ),
    )
    await both(async ({ rpc, install }) => {
      await install(beacon)
      await rpc('evm_setAutomine', false)
      for (const raw of signed) await rpc('eth_sendRawTransaction', raw)
      await rpc('evm_mine')
      await rpc('evm_setAutomine', true)
      const block = await rpc('eth_getBlockByNumber', 'latest', false)
      const { transactions, transactionsRoot, receiptsRoot, logsBloom, gasUsed } = block
      const { reward, gasUsedRatio } = await rpc('eth_feeHistory', '0x1', 'latest', [10, 90])
      return {
        transactions,
        transactionsRoot,
        receiptsRoot,
        logsBloom,
        gasUsed,
        reward,
        gasUsedRatio,
      }
    })
  }))

test("Ethereum's precompiles answer alike, and at the same price", () =>
  withBoth(async (both) => {
    const proof =
      '0x01e798154708fe7789429634053cbf9f99b619f9f084048927333fce637f549b564c0a11a0f704f4fc3e8acfe0f8245f0ad1347b378fbf96e206da11a5d3630624d25032e67a7e6a4910df5834b8fe70e6bcfeeac0352434196bdf4b2485d5a18f59a8d2a1a625a17f3fea0fe5eb8c896db3764f3185481bc22f91b4aaffcca25f26936857bc3a7c2539ea8ec3a952b7873033e038326e87ed3e1276fd140253fa08e9fc25fb2d9a98527fc22a2c9612fbeafdad446cbc7bcdbdcd780af2c16a'
    const signature = await alice.sign({ hash: word(1) })
    const rs = signature.slice(0, 130) as Hex
    const words = (...values: number[]) => concatHex(values.map(word))
    const cases: [address: number, input: Hex, succeeds: boolean][] = [
      [1, concatHex([word(1), word(`0x${signature.slice(130)}`), rs]), true],
      [1, concatHex([word(1), word(1), rs]), true],
      [1, words(1, 27, 0, 0), true],
      [5, words(32, 32, 32, 3, 500, 1001), true],
      [7, words(1, 2, 9), true],
      [8, words(1), false],
      [10, proof, true],
      [10, proof.replace('24d25032', '24d25033') as Hex, false],
      [10, proof.replace('01e798', '01e799') as Hex, false],
      [10, proof.replace('564c0a11', 'ff4c0a11') as Hex, false],
      [16, words(0, 5), true],
    ]
    for (const [address, data, succeeds] of cases) {
      const answer = await both(async ({ install, rpc }) => {
        const to = await install(
          assemble(`CALLDATASIZE 0 0 CALLDATACOPY 0 0 CALLDATASIZE 0 ${address} 200000 STATICCALL
            0 MSTORE GAS 32 MSTORE RETURNDATASIZE 0 64 RETURNDATACOPY RETURNDATASIZE 64 ADD 0 RETURN`),
        )
        return rpc('eth_call', { to, data, gas: '0x100000' }, 'latest')
      })
      expect(answer.slice(0, 66)).toBe(word(Number(succeeds)))
    }
  }))

test('anvil_nodeInfo, by which tools know a dev node, has the same form', () =>
  withBoth((both) =>
    both(async ({ rpc }) => {
      const { currentBlockHash, currentBlockTimestamp, environment, ...rest } =
        await rpc('anvil_nodeInfo')
      const { gasPrice, ...settings } = environment
      const varying = [currentBlockHash, currentBlockTimestamp, gasPrice]
      return { ...rest, settings, types: varying.map((value) => typeof value) }
    }),
  ))
