import { spawn, spawnSync } from 'node:child_process'
import { existsSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { expect, onTestFinished, test, vi } from 'vitest'
import { header, safe, startChain } from '../../test/support/chain.js'
import { createProject } from '../../test/support/project.js'
import { buildContracts } from '../index.js'

const bin = fileURLToPath(new URL('../../bin/shieldkit-solc.js', import.meta.url))
const patience = { timeout: 50_000 }

// Prints whether the process ever loaded the compiler, itself or in a thread.
const probe = `import { createRequire } from 'node:module'
let hasThread = false
process.on('worker', () => { hasThread = true })
process.on('exit', () => console.log('solc loaded:', hasThread || Object.keys(createRequire(import.meta.url).cache).some((path) => path.endsWith('soljson.js'))))`

function run(root, ...args) {
  const flags = existsSync(join(root, 'probe.mjs')) ? ['--import', './probe.mjs'] : []
  return spawnSync(process.execPath, [...flags, bin, ...args], { cwd: root, encoding: 'utf8' })
}

test('the command writes artifacts that deploy, and then never loads solc', async () => {
  const { root } = createProject({ 'contracts/Safe.sol': safe(), 'probe.mjs': probe })
  const first = run(root, 'contracts', '--out', 'out')
  expect([first.status, first.stdout]).toEqual([0, 'Compiled Safe into out.\nsolc loaded: true\n'])

  rmSync(join(root, 'out/Safe.sol'), { recursive: true })
  const second = run(root, 'contracts', '--out', 'out')
  expect([second.status, second.stdout]).toEqual([
    0,
    'Nothing changed: out has Safe.\nsolc loaded: false\n',
  ])

  const artifact = JSON.parse(readFileSync(join(root, 'out/Safe.sol/Safe.json'), 'utf8'))
  const { Safe } = await import(join(root, 'out/index.ts'))
  expect(Safe).toEqual({ abi: artifact.abi, bytecode: artifact.bytecode.object })
  expect(readFileSync(join(root, 'out/index.ts'), 'utf8')).toMatch(/\} as const\n$/)
  const chain = await startChain()
  onTestFinished(() => chain.close())
  const deployed = await chain.deploy(artifact)
  await deployed.write('set', 3n)
  expect(await deployed.slot(0)).toEqual({ value: 3n, isPrivate: true })
})

test('exit codes', async () => {
  const { root } = createProject({
    'Bad.sol': 'import "./Gone.sol";',
    'Leaky.sol': `${header}contract Leaky { suint8 s = 1s; }`,
    'Loose.sol': `${header}contract Loose { suint8 s = 1; }`,
    'src/index.ts': 'mine',
    'empty/notes.txt': '',
  })
  await buildContracts({ root, inputs: ['Leaky.sol'], out: 'out' })
  for (const [args, status, message] of [
    ['Leaky.sol -o out', 0, 'Leaky.sol:3:29: warning'],
    ['Leaky.sol -o out --deny-warnings', 1, 'warning'],
    ['Loose.sol -o out --strict', 1, 'Loose.sol:3:29: error'],
    ['Leaky.sol -o out --profile ci', 2, 'no foundry.toml'],
    ['--watch', 2, 'no foundry.toml'],
    ['Bad.sol -o out', 1, 'Bad.sol:1:8: error'],
    ['Leaky.sol', 2, 'an output folder'],
    ['Nope.sol -o out', 2, 'no file or folder "Nope.sol"'],
    ['empty -o out', 2, 'no .sol file in empty'],
    ['Leaky.sol -o out --fast', 2, '--fast'],
    ['Leaky.sol -o out --optimizer-runs x', 2, 'whole number'],
    ['Leaky.sol -o src', 2, 'would be lost'],
  ])
    expect(run(root, ...args.split(' ')), args).toMatchObject({
      status,
      stderr: expect.stringContaining(message),
    })
  expect(readFileSync(join(root, 'src/index.ts'), 'utf8')).toBe('mine')
  for (const out of ['.', 'Bad.sol'])
    await expect(buildContracts({ root, inputs: ['Leaky.sol'], out })).rejects.toThrow(
      'is a file, where the output needs a folder',
    )
})

test('with no arguments it builds a Foundry project, and sums up its libraries', () => {
  const { root } = createProject({
    'foundry.toml': '',
    'lib/kit/src/Kit.sol': `${header}function f() pure { uint8 a; uint8 b; }`,
    'src/A.sol': `${header}import "kit/Kit.sol"; interface A {}`,
  })
  expect(run(root)).toMatchObject({
    status: 0,
    stdout: 'Compiled A into out.\n',
    stderr: '2 warnings in libraries are not shown. Add --library-warnings to see all.\n',
  })
  expect(run(root, '--library-warnings').stderr).toContain('lib/kit/src/Kit.sol:3:21: warning')
})

test('--watch keeps the command running', async () => {
  const { root, write } = createProject({ 'src/Safe.sol': safe() })
  await buildContracts({ root, inputs: ['src'], out: 'out' })
  const child = spawn(process.execPath, [bin, 'src', '--out', 'out', '--watch'], { cwd: root })
  onTestFinished(() => child.kill())
  let output = ''
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk))
  await vi.waitFor(() => expect(output).toContain('Safe'), patience)
  write('src/Safe.sol', 'import "./Gone.sol";')
  await vi.waitFor(() => expect(output).toContain('src/Safe.sol:1:8: error'), patience)
  expect(child.exitCode).toBeNull()
})
