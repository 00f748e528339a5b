// Times `shieldkit test` against `forge test`, as whole commands, with compiling cached in both.
import { spawnSync } from 'node:child_process'
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { forge, getForgeEnv } from '../test/forge.js'

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url))
const root = mkdtempSync(join(tmpdir(), 'shieldkit-bench-'))
const suite = readFileSync(path('project/test/Exchange.t.sol'), 'utf8')
const env = getForgeEnv(root)

// forge asks solc for its version on each run. A native solc answers at once, and Node does not.
const version = spawnSync(env.FOUNDRY_SOLC, ['--version'], { encoding: 'utf8' }).stdout
const solc = join(root, 'solc')
const script = `[ "$1" = --version ] && printf '${version}' || exec '${env.FOUNDRY_SOLC}' "$@"`
writeFileSync(solc, `#!/bin/sh\n${script}\n`, { mode: 0o755 })

const commands = {
  ours: [process.execPath, path('../../cli/bin/shieldkit.js')],
  forge: [forge],
}

function time(name, args, testCount) {
  const [command, ...lead] = commands[name]
  const variables = name === 'forge' ? { ...env, FOUNDRY_SOLC: solc } : { PATH: env.PATH }
  const options = { cwd: root, env: variables, encoding: 'utf8' }
  const start = performance.now()
  const { stdout, stderr } = spawnSync(command, [...lead, 'test', ...args], options)
  if (!stdout.includes(`: ${testCount} tests passed, 0 failed`))
    throw new Error(`${name} did not pass ${testCount} tests:\n${stdout}${stderr}`)
  return performance.now() - start
}

const median = (values) => Math.round(values.toSorted((a, b) => a - b)[values.length >> 1])

function measure(title, args, testCount, target) {
  const times = { ours: [], forge: [] }
  // The first round compiles.
  for (let round = 0; round < 8; round++)
    for (const name of Object.keys(times)) times[name].push(time(name, args, testCount))
  const [ours, theirs] = [median(times.ours.slice(1)), median(times.forge.slice(1))]
  const ratio = `${(ours / theirs).toFixed(1)}×${target ? ` (target: at most ${target}×)` : ''}`
  console.log(`${title}: ours ${ours} ms, forge ${theirs} ms, ${ratio}`)
}

try {
  cpSync(path('project'), root, { recursive: true })
  const noInvariant = ['--no-match-test', 'invariant']
  measure('One unit test', ['--match-test', 'test_supply'], 1)
  measure('8 unit and 10 fuzz tests', noInvariant, 18, 6)
  measure('The same, at 2,560 runs', [...noInvariant, '--fuzz-runs', '2560'], 18)
  measure('An invariant, 16,000 calls', ['--match-test', 'invariant'], 1)
  for (const copy of [2, 3, 4, 5]) writeFileSync(join(root, `test/Exchange${copy}.t.sol`), suite)
  measure('40 unit and 50 fuzz tests', noInvariant, 90)
} finally {
  rmSync(root, { recursive: true })
}
