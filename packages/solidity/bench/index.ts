import { spawnSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { compile } from '@shieldkit/solidity'
import solc from 'solc'

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url))
const file = path('../../../apps/demo-next/contracts/Walnut.sol')
const shielded = readFileSync(file, 'utf8')
const plain = shielded.replaceAll('suint256', 'uint256')

function stock(enabled) {
  const outputs = [
    'abi',
    'storageLayout',
    'evm.methodIdentifiers',
    'evm.bytecode.object',
    'evm.deployedBytecode.object',
  ]
  const settings = {
    viaIR: true,
    evmVersion: 'prague',
    optimizer: { enabled },
    outputSelection: { '*': { '*': outputs } },
  }
  const input = { language: 'Solidity', sources: { 'Walnut.sol': { content: plain } }, settings }
  if (!JSON.parse(solc.compile(JSON.stringify(input))).contracts)
    throw new Error('Stock solc failed.')
}

async function time(work) {
  const start = performance.now()
  await work()
  return performance.now() - start
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1]
const rows = {}
for (const optimizer of [false, true]) {
  const [ours, theirs] = [[], []]
  for (let round = 0; round < 20; round++) {
    ours.push(await time(() => compile({ sources: { 'Walnut.sol': shielded }, optimizer })))
    theirs.push(await time(() => stock(optimizer)))
  }
  const [a, b] = [median(ours.slice(5)), median(theirs.slice(5))]
  rows[`Warm compile of Walnut, optimiser ${optimizer ? 'on' : 'off'}`] = {
    'ours, ms': Math.round(a),
    'stock solc via IR, ms': Math.round(b),
    ratio: Number((a / b).toFixed(2)),
  }
}

const out = mkdtempSync(join(tmpdir(), 'shieldkit-bench-'))
for (const name of ['shieldkit-solc, first run', 'shieldkit-solc, nothing changed']) {
  const elapsed = await time(() => {
    const { status } = spawnSync(process.execPath, [
      path('../bin/shieldkit-solc.js'),
      file,
      '--out',
      out,
    ])
    if (status !== 0) throw new Error('shieldkit-solc failed.')
  })
  rows[name] = { 'ours, ms': Math.round(elapsed) }
}
rmSync(out, { recursive: true })
console.table(rows)
