import { rmSync } from 'node:fs'
import { cpus } from 'node:os'
import { join } from 'node:path'
import { Machine } from '@shieldkit/evm/internal'
import { concatHex, toFunctionSelector } from 'viem'
import { assemble, word } from '../../evm/test/support/bytecode.js'
import { createDevnode, deployArtifact } from '../src/index.js'
import { makeFolder } from '../test/support/folder.js'
import { launchAnvil, launchDevnode, type Running } from '../test/support/processes.js'
import { measureHosting, readMemory } from './hosting.js'
import { contracts, createPeer, time } from './peer.js'
import { measurePublicNode } from './publicNode.js'
import { megabytes, ms, report, reportLimits, reportRatio, seconds, startTable } from './report.js'

type Sampler = () => Promise<number[]>

const running: Running[] = []
const folder = makeFolder()

async function keep(launch: Promise<Running>): Promise<Running> {
  running.push(await launch)
  return launch
}

const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1] as number

/** Medians of both sides, sampled in turns so that a change in load falls on both. */
async function compare(rounds: number, ours: Sampler, theirs: Sampler): Promise<[number, number]> {
  const samples: [number[], number[]] = [[], []]
  for (let round = 0; round < rounds; round++) {
    samples[0].push(...(await ours()))
    samples[1].push(...(await theirs()))
  }
  return [median(samples[0]), median(samples[1])]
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
  const starts = await compare(15, timeStart(launchDevnode), timeStart(launchAnvil))
  reportRatio('From start to listening', starts, 4)
  const ours = await createPeer(await keep(launchDevnode()), 'Shielded')
  for (let written = 0; written < 500; written += 50) await ours.writes()
  // anvil's writes slow down as its chain grows, so ours are always set against a new anvil's.
  const anvilWrites = firstWrites(launchAnvil, 'Plain')
  const warm = await compare(7, () => hundredWrites(ours), anvilWrites)
  reportRatio('A write and its receipt, after 500 writes', warm, 2)
  const cold = await compare(7, firstWrites(launchDevnode, 'Shielded'), anvilWrites)
  reportRatio('A write and its receipt, among the first 100', cold, 2.5)

  const anvil = await createPeer(await keep(launchAnvil()), 'Plain')
  await anvil.writes()
  reportRatio('A signed read, against a plain call', await compare(20, ours.reads, anvil.reads))
}

const workloads = [
  ['churn', 'Arithmetic on small numbers, and memory', 2],
  ['sort', 'A sort of 256-bit numbers', 2],
  ['swaps', 'Arithmetic on token amounts', 2],
  ['transfers', 'Transfers among 200 keys of a mapping', 4],
  ['lookups', 'Lookups of 4,000 keys in a mapping', 4],
  ['calls', '5,000 calls from Solidity', 4],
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

  async function measure(name: string, request: object, limit: number): Promise<void> {
    const answers = new Set<unknown>()
    const sample =
      ({ rpc, to }: typeof ours) =>
      async () => [
        await time(async () => answers.add(await rpc('eth_call', { to, ...request }, 'latest'))),
      ]
    const times = await compare(21, sample(ours), sample(anvil))
    if (answers.size !== 1) throw new Error(`${name}: the answers differ.`)
    const gas = Number(await anvil.rpc('eth_estimateGas', { to: anvil.to, ...request }))
    reportRatio(`${name}, ${(gas / 1e6).toFixed(1)}M gas`, times, limit)
  }

  for (const [name, description, limit] of workloads)
    await measure(description, { data: toFunctionSelector(`${name}()`) }, limit)
  await measure('10,000 empty calls', { to: caller }, 4)
}

async function asItGrows(): Promise<void> {
  const flags = ['--quiet', '--state', join(folder, 'writes')]
  const node = await keep(launchDevnode(flags))
  const peer = await createPeer(node, 'Shielded')
  let written = 0
  for (const length of [2000, 20_000]) {
    for (; written < length - 200; written += 50) await peer.fill()
    const times = [...(await hundredWrites(peer)), ...(await hundredWrites(peer))]
    written = length
    const name = `A write on a stored chain of ${length.toLocaleString('en')} writes`
    report(name, median(times), ms)
  }
  report('Resident memory at 20,000 writes', readMemory(node), megabytes, 500e6)
  await node.stop()
  const restart = timeStart(() => launchDevnode(flags))
  const restarts = [...(await restart()), ...(await restart()), ...(await restart())]
  report('A restart on that state file', median(restarts), seconds, 2000)
}

async function inProcess(): Promise<void> {
  const times: number[] = []
  for (let round = 0; round < 11; round++) times.push(await time(createDevnode))
  report('`createDevnode()` in a warm process', median(times), ms)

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
  report('Executions for an ordinary gas estimate', executions, String, 3)
}

const tables = [
  { columns: ['Shieldkit', 'anvil', 'Ratio'], parts: { anvil: againstAnvil, engine: heavyCalls } },
  { columns: ['Shieldkit'], parts: { growth: asItGrows, process: inProcess } },
  { columns: ['Shieldkit'], parts: { hosting: () => measureHosting(join(folder, 'month')) } },
  { columns: ['Shieldkit'], parts: { public: () => measurePublicNode(join(folder, 'public')) } },
]
const chosen = process.argv.slice(2)

console.log(`The dev node on Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`)
try {
  for (const { columns, parts } of tables) {
    const picked = Object.entries(parts).filter(([name]) => !chosen[0] || chosen.includes(name))
    if (picked.length > 0) startTable(...columns)
    for (const [, part] of picked) {
      await part()
      await Promise.all(running.splice(0).map(({ stop }) => stop()))
    }
  }
  reportLimits()
} finally {
  await Promise.all(running.map(({ stop }) => stop()))
  rmSync(folder, { recursive: true })
}
