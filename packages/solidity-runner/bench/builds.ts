// Measures the CPU time of building shielded tests, as ratios within one process.
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { Builder } from '@shieldkit/solidity/internal'
import { readForgeProject } from '../src/internal.js'

const root = mkdtempSync(join(tmpdir(), 'shieldkit-builds-'))
const [contract, tests] = ['src/Auction.sol', 'test/Auction.t.sol']

/** The CPU time of all threads, in milliseconds, for a build into the cache of this name. */
async function time(name, inputs, more) {
  const parameters = readForgeProject(root).getBuildParameters('test', inputs)
  const start = process.cpuUsage()
  await new Builder().build({ ...parameters, out: `cache/${name}`, ...more })
  const { user, system } = process.cpuUsage(start)
  return (user + system) / 1000
}

const builds = {
  alone: () => time('alone', [contract]),
  linked: () => time('linked', [contract, tests]),
  whole: () => time('whole', [contract, tests], { isTest: undefined }),
}

/** The median time of each build, after each of three edits. */
async function measure(edit) {
  const times = { alone: [], linked: [], whole: [] }
  for (let round = 0; round < 3; round++) {
    edit(round)
    for (const [name, build] of Object.entries(builds)) times[name].push(await build())
  }
  const median = (values) => Math.round(values.toSorted((a, b) => a - b)[1])
  return Object.fromEntries(Object.entries(times).map(([name, all]) => [name, median(all)]))
}

try {
  cpSync(new URL('../test/fixtures/leakSet', import.meta.url), root, { recursive: true })
  const text = readFileSync(join(root, contract), 'utf8')
  // solc is loaded and warmed up first.
  await builds.whole()
  const first = await measure(() => rmSync(join(root, 'cache'), { recursive: true }))
  const edited = await measure((round) =>
    writeFileSync(join(root, contract), text.replace('* 95', `* 9${round}`)),
  )
  for (const [title, { alone, linked, whole }] of [
    ['A first build', first],
    ['After an edit to a function', edited],
  ])
    console.log(
      `${title}: the contract alone ${alone} ms; with its tests ${linked} ms, ${(linked / alone).toFixed(2)}×; with tests that hold its code ${whole} ms, ${(whole / alone).toFixed(2)}×`,
    )
  console.log('Target after an edit: at most 1.5×')
} finally {
  rmSync(root, { recursive: true })
}
