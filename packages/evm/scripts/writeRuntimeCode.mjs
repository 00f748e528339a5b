import { mkdirSync, writeFileSync } from 'node:fs'
import { buildContracts } from '@shieldkit/solidity'

/**
 * Compiles the contracts of the package in the current folder into src/generated/runtimeCode.ts, so
 * that the package never loads solc. `others` are more contracts, each with a `deployedBytecode`.
 */
export async function writeRuntimeCode(others = {}) {
  const { contracts } = await buildContracts({
    inputs: ['contracts'],
    out: 'generated',
    optimizer: true,
  })

  const lines = Object.entries({ ...contracts, ...others })
    .filter(([, { deployedBytecode }]) => deployedBytecode !== '0x')
    .map(([name, { deployedBytecode }]) => `export const ${name}: Hex = '${deployedBytecode}'\n`)

  mkdirSync('src/generated', { recursive: true })
  writeFileSync(
    'src/generated/runtimeCode.ts',
    `// Written by scripts/predeploys.mjs.\nimport type { Hex } from 'viem'\n\n${lines.join('')}`,
  )
}
