import { consoleAddress } from '@shieldkit/evm/internal'
import { concat, type Hex, toFunctionSelector } from 'viem'
import { expect, onTestFinished, test, vi } from 'vitest'
import { assemble, word } from '../../../evm/test/support/bytecode.js'
import { compileFixtures } from '../../test/support/compile.js'
import { alice, start } from '../../test/support/node.js'
import type { DevnodeOptions } from '../index.js'
import { limits } from '../policy/limits.js'

const { Traced } = await compileFixtures()
const secret = 987_654_321n
const run = (amount: bigint): Hex => concat([toFunctionSelector('run(suint256)'), word(amount)])

const logZero = `${toFunctionSelector('log(uint256)')} 224 SHL 0 MSTORE 0 0 400 0 ${consoleAddress} GAS STATICCALL POP`

async function startLogged(options: DevnodeOptions = {}) {
  const lines: string[] = []
  const node = await start({ ...options, log: (line) => lines.push(line) })
  return { ...node, lines }
}

/** Sends a shielded write that logs the secret, and then reads a private slot with `SLOAD`. */
async function failInPrivate(options: DevnodeOptions) {
  const { rpc, client, shielded, lines } = await startLogged({ ...options, blockTime: 0 })
  await rpc('shieldkit_requestFunds', alice.address)
  const wallet = await shielded()
  const deployment = await wallet.deployContract({ ...Traced, gas: 3_000_000n })
  const address = (await client.getTransactionReceipt({ hash: deployment })).contractAddress as Hex
  const call = { address, abi: Traced.abi, functionName: 'run', args: [secret] }
  await expect(wallet.readContract(call)).rejects.toThrow('private slot')
  const hash = await wallet.writeContract({ ...call, gas: 2_000_000n })
  expect((await client.getTransactionReceipt({ hash })).status).toBe('reverted')
  return { hash, lines }
}

test('console.log prints for a signed read and for a shielded write that fails', async () => {
  const { lines } = await failInPrivate({})
  const printed = `console.log: amount ${secret}`
  expect(lines.slice(1)).toEqual([printed, expect.stringMatching(/ shielded .* failed/), printed])
})

test('verbose adds the reason and the tree of calls, a private-slot violation included', async () => {
  const { hash, lines } = await failInPrivate({ verbose: true })
  const [heading, ...tree] = lines.at(-1)?.split('\n') ?? []
  expect(heading).toBe(`Failed transaction ${hash}: SLOAD cannot read a private slot`)
  expect(tree).toContain('    │   └─ ← [Revert] SLOAD cannot read a private slot')
  expect(lines.filter((line) => line.startsWith('Failed'))).toHaveLength(1)
})

test.each<DevnodeOptions>([
  { public: true, networkKey: word(5) },
  { profile: 'testnet' },
  { profile: 'next' },
])('with %o, the log has no secret, and verbose is refused', async (options) => {
  const { lines } = await failInPrivate(options)
  expect(lines).toEqual(Array(2).fill(expect.stringMatching(/^Block \d: \w+ \w+ \w+ -> /)))
  await expect(start({ ...options, verbose: true })).rejects.toThrow('Leave out verbose')
})

test.each([
  [undefined, ['console.log: 0']],
  ['testnet', []],
] as const)('on TEN with the profile %s, it prints %j', async (profile, printed) => {
  const { rpc, install, lines } = await startLogged({ network: 'ten', profile, blockTime: 0 })
  await rpc('eth_sendTransaction', { to: await install(assemble(logZero)) })
  expect(lines.filter((line) => !line.startsWith('Block 1: '))).toEqual(printed)
})

test('a transaction prints once, as it is mined, and an estimate only if it fails', async () => {
  const { rpc, install, lines } = await startLogged({ noMining: true, verbose: true })
  const to = await install(Traced.deployedBytecode)
  await rpc('eth_estimateGas', { to, data: run(0n) })
  await rpc('eth_sendTransaction', { to, data: run(0n) })
  await rpc('eth_getBlockByNumber', 'pending', false)
  expect(lines).toEqual([])
  await rpc('evm_mine')
  expect(lines.splice(0).slice(1)).toEqual(['console.log: amount 0'])
  await expect(rpc('eth_estimateGas', { to, data: run(1n) })).rejects.toThrow('private slot')
  expect(lines.splice(0)).toEqual([
    'console.log: amount 1',
    expect.stringMatching(/^Failed gas estimate: SLOAD cannot read a private slot\n {2}\[/),
  ])
  await rpc('anvil_setLoggingEnabled', false)
  await rpc('eth_call', { to, data: run(0n) })
  expect(lines).toEqual([])
})

test('with no log, it goes to the console', async () => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {})
  onTestFinished(() => log.mockRestore())
  const { send, install } = await start()
  await send({ to: await install(Traced.deployedBytecode), data: run(0n) })
  expect(log.mock.calls).toEqual([['console.log: amount 0']])
})

test('an endless loop of output is cut short', async () => {
  const { send, install, lines } = await startLogged({ verbose: true })
  await send({ to: await install(assemble(`top: ${logZero} @top JUMP`)), gas: 600_000n })
  expect(lines.at(-2)).toContain('the rest is left out')
  const tree = lines.at(-1)?.split('\n') ?? []
  expect(tree).toHaveLength(2 * limits.tracedCalls + 2)
  expect(tree.slice(-2)).toEqual([
    '    └─ ← [OutOfGas] EvmError: out of gas',
    expect.stringMatching(/\d+ later calls are left out/),
  ])
})
