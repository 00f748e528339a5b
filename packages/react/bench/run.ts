import { cpus, loadavg } from 'node:os'
import { launchAnvil } from '../../devnode/test/support/processes.js'
import { createTestChain } from '../src/testing/index.js'
import { compileVault } from '../test/compileVault.js'
import { vaultAbi } from '../test/vaultAbi.js'

const rounds = 15
const vault = { abi: vaultAbi, bytecode: await compileVault(), args: [0n] }

/** Each case starts something, and gives the way to stop it. */
type Start = () => Promise<{ close(): Promise<unknown> }>

const cases: Record<string, Start> = {
  'anvil, until it listens': async () => ({ close: (await launchAnvil()).stop }),
  'createTestChain()': () => createTestChain(),
  'createTestChain() with a contract': () => createTestChain({ contracts: { vault } }),
}

const times = Object.entries(cases).map(([name, start]) => ({ name, start, all: [] as number[] }))
// Round 0 warms up. The cases take turns, so that a busy machine slows them alike.
for (let round = 0; round <= rounds; round++)
  for (const { start, all } of times) {
    const before = performance.now()
    const started = await start()
    if (round > 0) all.push(performance.now() - before)
    await started.close()
  }

const median = (all: number[] = []) => all.toSorted((a, b) => a - b)[all.length >> 1] ?? Number.NaN
console.log(`${cpus().length} × ${cpus()[0]?.model}, load ${loadavg()[0]}, Node ${process.version}`)
console.log(`\n| Each further chain | Median of ${rounds} | Against anvil |\n|---|---|---|`)
for (const { name, all } of times) {
  const ratio = median(all) / median(times[0]?.all)
  console.log(`| ${name} | ${median(all).toFixed(1)} ms | ${ratio.toFixed(2)}× |`)
}
