import { execFileSync } from 'node:child_process'
import { readFileSync, statSync } from 'node:fs'
import { request } from 'node:http'
import { setTimeout as sleep } from 'node:timers/promises'
import { concatHex, type Hex, numberToHex, pad } from 'viem'
import { privateKeyToAccount } from 'viem/accounts'
import { assemble, word } from '../../evm/test/support/bytecode.js'
import { simulateMonth } from '../test/support/month.js'
import { launchDevnode, type Running } from '../test/support/processes.js'
import { time } from './peer.js'
import { megabytes, report, seconds } from './report.js'

const precompile = (address: number) => pad(numberToHex(address), { size: 20 })

/** The generators of BN254's two groups, as the pairing precompile reads them. */
const pair = concatHex(
  [
    1n,
    2n,
    0x198e9393920d483a7260bfb731fb5d25f1aa493335a9e71297e485b7aef312c2n,
    0x1800deef121f1e76426a00665e5c4479674322d4f75edadd46debd5cd992f6edn,
    0x090689d0585ff075ec9e99ad690c3395bc4b313370b38ef355acdadcd122975bn,
    0x12c85ea5db8c6deb4aab71808dcb408fe3d1e7690c43d37b4ce6cc0166fa7daan,
  ].map(word),
)

/** Calls that spend a block's gas on work that is slow for its price. */
const heavyCalls: Record<string, { to?: Hex; data: Hex }> = {
  blake2f: {
    to: precompile(9),
    data: concatHex([numberToHex(29_000_000, { size: 4 }), `0x${'00'.repeat(209)}`]),
  },
  'BN254 pairings': { to: precompile(8), data: concatHex(Array(780).fill(pair)) },
  modexp: {
    to: precompile(5),
    data: concatHex([word(32), word(100_000), word(32), `0x${'fb'.repeat(100_064)}`]),
  },
  'an `EXP` loop': { data: assemble('top: 0 NOT 2 NOT EXP POP @top JUMP') },
}

export async function ask(url: string, method: string, ...params: unknown[]): Promise<unknown> {
  const response = await fetch(url, {
    method: 'POST',
    body: JSON.stringify({ id: 1, method, params }),
  })
  const { result, error } = (await response.json()) as { result: unknown; error?: Error }
  if (error) throw new Error(`${method}: ${error.message}`)
  return result
}

export async function withNode(
  flags: string[],
  use: (node: Running) => Promise<void>,
): Promise<void> {
  const node = await launchDevnode(['--quiet', ...flags])
  await use(node).finally(() => node.stop())
}

/** User and system time, from Linux's ticks of 10 ms. */
export function readCpuMs({ child }: Running): number {
  const fields = readFileSync(`/proc/${child.pid}/stat`, 'utf8').split(') ')[1]?.split(' ') ?? []
  return (Number(fields[11]) + Number(fields[12])) * 10
}

type Call = [method: string, parameter: unknown]

/** Posts a batch, and reports the longest that another client waits while it runs. */
async function reportDelay(name: string, url: string, calls: Call[]) {
  const batch = calls.map(([method, parameter], id) => ({ id, method, params: [parameter] }))
  await ask(url, 'eth_blockNumber')
  const heavy = request(url, { method: 'POST', agent: false }).on('error', () => {})
  heavy.end(JSON.stringify(batch))
  let worst = 0
  for (const end = performance.now() + 5000; performance.now() < end; await sleep(20))
    worst = Math.max(worst, await time(() => ask(url, 'eth_blockNumber')))
  report(`The longest wait behind ${name}`, worst, seconds, 3000)
  return heavy
}

async function behindHeavyBatches(): Promise<void> {
  const flags = ['--public', '--network-key', word(5)]
  for (const [name, call] of Object.entries(heavyCalls))
    await withNode(flags, async (node) => {
      const heavy = await reportDelay(name, node.url, Array(40).fill(['eth_call', call]))
      if (name !== 'blake2f' || process.platform !== 'linux') return void heavy.destroy()
      // Hang up while a call is running, and not while the socket rests.
      for (const idle = readCpuMs(node); readCpuMs(node) - idle < 100; ) await sleep(10)
      const before = readCpuMs(node)
      heavy.destroy()
      await sleep(3000)
      report(
        'CPU time spent on that batch after its sender hangs up',
        readCpuMs(node) - before,
        seconds,
      )
    })

  await withNode([...flags, '-b', '0.25'], async ({ url }) => {
    const sender = privateKeyToAccount(word(9))
    await ask(url, 'shieldkit_requestFunds', sender.address)
    const calls: Call[] = []
    for (let count = 0n; count < 10n; count++) {
      const fees = { gas: 30_000_000n, gasPrice: 10n ** 10n + count }
      const raw = await sender.signTransaction({ chainId: 31_337, ...heavyCalls.blake2f, ...fees })
      calls.push(['eth_sendRawTransaction', raw], ['eth_estimateGas', heavyCalls.blake2f])
    }
    const name = 'blake2f in transactions and estimates, with `-b 0.25`'
    const heavy = await reportDelay(name, url, calls)
    heavy.destroy()
  })
}

export function readMemory({ child }: Running): number {
  return Number(execFileSync('ps', ['-o', 'rss=', '-p', `${child.pid}`])) * 1024
}

async function withEmptyBlocks(path: string): Promise<void> {
  const blocks = await simulateMonth(path, 250)
  const { size } = statSync(path)
  report('The state file after 30 days of empty blocks at 250 ms', size, megabytes, 300e6)
  const startedAt = performance.now()
  await withNode(['--state', path, '-b', '0.25'], async (node) => {
    report('A restart on that file', performance.now() - startedAt, seconds, 5000)
    if (Number(await ask(node.url, 'eth_blockNumber')) < blocks)
      throw new Error('Blocks are missing.')
    report('Resident memory after that restart', readMemory(node), megabytes, 300e6)
    const mining = await time(() => ask(node.url, 'anvil_mine', 1e6))
    report('`anvil_mine` of a million blocks', mining, seconds)
  })
}

/** What a hosted node must bear. `path` is a free path for a state file. */
export async function measureHosting(path: string): Promise<void> {
  await behindHeavyBatches()
  await withEmptyBlocks(path)
}
