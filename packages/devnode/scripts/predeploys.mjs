// Compiles the contracts that are in a chain's first block, so that the node never loads solc.
import { mkdirSync, writeFileSync } from 'node:fs'
import { buildContracts } from '@shieldkit/solidity'

const { contracts } = await buildContracts({
  inputs: ['contracts'],
  out: 'generated',
  optimizer: true,
})

const lines = Object.entries(contracts)
  .filter(([, { deployedBytecode }]) => deployedBytecode !== '0x')
  .map(([name, { deployedBytecode }]) => `export const ${name}: Hex = '${deployedBytecode}'\n`)

mkdirSync('src/generated', { recursive: true })
writeFileSync(
  'src/generated/runtimeCode.ts',
  `// Written by scripts/predeploys.mjs.\nimport type { Hex } from 'viem'\n\n${lines.join('')}`,
)
