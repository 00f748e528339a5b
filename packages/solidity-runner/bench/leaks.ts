// Runs the set of leaks and their sound twins on six seeds, and counts what leak tests make of them.
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { Builder } from '@shieldkit/solidity/internal'
import { readForgeProject, runTests } from '../src/internal.js'
import { readResults } from '../test/shieldkit.js'

const seeds = process.argv.length > 2 ? process.argv.slice(2) : ['1', '2', '3', '4', '5', '6']
const project = readForgeProject(
  fileURLToPath(new URL('../test/fixtures/leakSet', import.meta.url)),
)
const build = await new Builder().build({
  ...project.getBuildParameters('test', ['src', 'test']),
  out: join(tmpdir(), 'shieldkit-leak-set'),
})

const leaks = new Set()
/** The seeds on which each test gave the wrong verdict. */
const [misses, alarms] = [new Map(), new Map()]
for (const seed of seeds) {
  let json = ''
  const terminal = { log: (text) => (json += text), warn() {} }
  const overrides = { 'fuzz.seed': seed, threads: '1' }
  await runTests(project, build, { overrides, json: true, list: false, terminal })
  for (const [name, { status, leak }] of Object.entries(readResults(json))) {
    const isLeaky = name.startsWith('Leaky')
    if (isLeaky) leaks.add(name)
    const wrong = isLeaky ? !leak && misses : status !== 'Success' && alarms
    if (wrong) wrong.set(name, [...(wrong.get(name) ?? []), seed])
  }
}

for (const [name, list] of misses) console.log(`Missed: ${name}, on seeds ${list.join(', ')}`)
for (const [name, list] of alarms) console.log(`False alarm: ${name}, on seeds ${list.join(', ')}`)
const found = leaks.size - misses.size
const share = Math.round((100 * found) / leaks.size)
console.log(`Found on every seed: ${found} of ${leaks.size}, ${share}% (target: at least 90%)`)
console.log(`Sound twins that failed on any seed: ${alarms.size} (target: none)`)
