import { execFileSync } from 'node:child_process'
import { rmSync } from 'node:fs'
import { cpus } from 'node:os'
import { join } from 'node:path'
import { concatHex, toFunctionSelector } from 'viem'
import { Machine } from '../src/evm/machine.js'
import { createDevnode, deployArtifact } from '../src/index.js'
import { assemble, word } from '../test/support/bytecode.js'
import { makeFolder } from '../test/support/folder.js'
import { launchAnvil, launchDevnode, type Running } from '../test/support/processes.js'
import { measureHosting } from './hosting.js'
import { contracts, createPeer, time } from './peer.js'

type Sampler = () => Promise<number[]>

const running: Running[] = []
const folder = makeFolder()

async function keep(launch: Promise<Running>): Promise<Running> {
  running.push(await launch)
  return launch
}

const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1] as number
const ms = (value: number) => `${value.toFixed(value < 10 ? 2 : 0)} ms`
const row = (...cells: string[]) => console.log(`| ${cells.join(' | ')} |`)

/** Medians of both sides, sampled in turns so that a change in load falls on both. */
async function compare(rounds: number, ours: Sampler, theirs: Sampler): Promise<[number, number]> {
  const samples: [number[], number[]] = [[], []]
  for (let round = 0; round < rounds; round++) {
    samples[0].push(...(await ours()))
    samples[1].push(...(await theirs()))
  }
  return [median(samples[0]), median(samples[1])]
}

function report(name: string, [ours, theirs]: [number, number], target: string, show = ms): void {
  row(name, show(ours), show(theirs), `${(ours / theirs).toFixed(2)}×`, target)
}

function timeStart(launch: () => Promise<Running>): Sampler {
  return async () => {
    const elapsed = await time(() => keep(launch()))
    await running.pop()?.stop('SIGKILL')
    return [elapsed]
  }
}

async function hundredWrites({ writes }: { writes: Sampler }): Promise<number[]> {
  return [...(await writes()), ...(await writes())]
}

/** The first writes of a node that is started for each sample. */
function firstWrites(launch: () => Promise<Running>, kind: keyof typeof contracts): Sampler {
  return async () => {
    const times = await hundredWrites(await createPeer(await keep(launch()), kind))
    await running.pop()?.stop('SIGKILL')
    return times
  }
}

async function againstAnvil(): Promise<void> {
  const starts = await compare(11, timeStart(launchDevnode), timeStart(launchAnvil))
  report("From start to listening, against anvil's", starts, 'at most 4×')
  const node = await keep(launchDevnode())
  const ours = await createPeer(node, 'Shielded')
  for (let written = 0; written < 500; written += 50) await ours.writes()
  // anvil's writes slow down as its chain grows, so ours are always set against a new anvil's.
  const anvilWrites = firstWrites(launchAnvil, 'Plain')
  report(
    "Shielded write and receipt after 500 writes, against a new anvil's plain one",
    await compare(7, () => hundredWrites(ours), anvilWrites),
    'at most 1.5×',
  )
  report(
    'The same, over the first 100 writes',
    await compare(5, firstWrites(launchDevnode, 'Shielded'), anvilWrites),
    'at most 2.5×',
  )

  const anvil = await createPeer(await keep(launchAnvil()), 'Plain')
  await anvil.writes()
  const [signed, plain] = await compare(20, ours.reads, anvil.reads)
  const perSecond = (rate: number) => `${rate.toFixed(0)} a second`
  report(
    "Signed reads from one client, against anvil's calls",
    [1000 / signed, 1000 / plain],
    '',
    perSecond,
  )
}

const workloads = [
  ['churn', 'Arithmetic on small numbers, and memory', 'at most 2×'],
  ['sort', 'A sort of 256-bit numbers', 'at most 2×'],
  ['swaps', 'Arithmetic on token amounts', 'at most 2×'],
  ['transfers', 'Transfers in a mapping', 'at most 4×'],
  ['calls', '5,000 calls from Solidity', 'at most 4×'],
] as const

/** One heavy `eth_call` at a time. Both nodes must give the same answer. */
async function heavyCalls(): Promise<void> {
  const [caller, callee] = [`0x${'1'.repeat(40)}`, '0x0000000000000000000000000000000000002222']
  const loop = assemble(`10000 top: 0 0 0 0 0 ${callee} GAS CALL POP 1 SWAP1 SUB DUP1 @top JUMPI`)
  async function prepare(launch: Promise<Running>) {
    const peer = await createPeer(await keep(launch), 'Workloads')
    await peer.rpc('anvil_setCode', caller, loop)
    await peer.rpc('anvil_setCode', callee, assemble('STOP'))
    return peer
  }
  const [ours, anvil] = [await prepare(launchDevnode()), await prepare(launchAnvil())]

  async function measure(name: string, request: object, target: string): Promise<void> {
    const answers = new Set<unknown>()
    const sample =
      ({ rpc, to }: typeof ours) =>
      async () => [
        await time(async () => answers.add(await rpc('eth_call', { to, ...request }, 'latest'))),
      ]
    const times = await compare(21, sample(ours), sample(anvil))
    if (answers.size !== 1) throw new Error(`${name}: the answers differ.`)
    const gas = Number(await anvil.rpc('eth_estimateGas', { to: anvil.to, ...request }))
    report(`${name}, ${(gas / 1e6).toFixed(1)}M gas, against anvil's`, times, target)
  }

  for (const [name, description, target] of workloads)
    await measure(description, { data: toFunctionSelector(`${name}()`) }, target)
  await measure('10,000 empty calls', { to: caller }, 'at most 4×')
}

async function asItGrows(): Promise<void> {
  async function grow(blocks: number) {
    const flags = ['--quiet', '--state', join(folder, `${blocks}`)]
    const node = await keep(launchDevnode(flags))
    const peer = await createPeer(node, 'Shielded')
    for (let mined = 0; mined < blocks; mined += 50) await peer.writes()
    return { flags, node, ...peer }
  }
  const [long, short] = [await grow(20_000), await grow(2000)]
  report(
    'Write after 20,000 blocks, against after 2,000',
    await compare(10, long.writes, short.writes),
    'at most 1.2×',
  )
  const kibibytes = Number(execFileSync('ps', ['-o', 'rss=', '-p', `${long.node.child.pid}`]))
  row(
    'Memory after 20,000 blocks',
    `${((kibibytes * 1024) / 1e6).toFixed(0)} MB`,
    '',
    '',
    'under 500 MB',
  )
  await long.node.stop()
  row(
    'Restart on that state file',
    ms(await time(() => keep(launchDevnode(long.flags)))),
    '',
    '',
    'under 2 s',
  )
}

async function inProcess(): Promise<void> {
  const times: number[] = []
  for (let round = 0; round < 11; round++) times.push(await time(createDevnode))
  row('A fresh chain in process', ms(median(times)), '', '', '')

  const devnode = await createDevnode()
  const { address: to } = await deployArtifact(devnode, contracts.Shielded)
  const { run } = Machine.prototype
  let executions = 0
  Machine.prototype.run = function (...parameters) {
    executions++
    return run.apply(this, parameters)
  }
  const data = concatHex([toFunctionSelector('add(suint256)'), word(3)])
  await devnode.request({ method: 'eth_estimateGas', params: [{ to, data }] })
  row('Executions to estimate an ordinary call', `${executions}`, '', '', 'at most 3')
}

const hosting = () =>
  measureHosting((name, value, target) => row(name, value, '', '', target), join(folder, 'month'))

const parts = {
  hosting,
  anvil: againstAnvil,
  engine: heavyCalls,
  growth: asItGrows,
  process: inProcess,
}
const chosen = process.argv.slice(2)

console.log(`Medians on Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}\n`)
row('Dev node', 'Ours', 'Against', 'Ratio', 'Target')
row(...Array(5).fill('---'))
try {
  for (const [name, part] of Object.entries(parts))
    if (chosen.length === 0 || chosen.includes(name)) await part()
} finally {
  await Promise.all(running.map(({ stop }) => stop()))
  rmSync(folder, { recursive: true })
}
