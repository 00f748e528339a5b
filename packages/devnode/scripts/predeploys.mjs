// Compiles the contracts that are in a chain's first block, so that the node never loads solc.
import { mkdirSync, writeFileSync } from 'node:fs'
import { getSingletonFactoryInfo } from '@safe-global/safe-singleton-factory'
import { buildContracts } from '@shieldkit/solidity'
import { parseTransaction, slice } from 'viem'

const { contracts } = await buildContracts({
  inputs: ['contracts'],
  out: 'generated',
  optimizer: true,
})

// forge refuses a CREATE2 deployer whose code is not the usual one's. Safe's factory has that code,
// after a constructor of 14 bytes that returns it.
const { data } = parseTransaction(getSingletonFactoryInfo(1).transaction)
const Create2Deployer = { deployedBytecode: slice(data, 14) }

const lines = Object.entries({ ...contracts, Create2Deployer })
  .filter(([, { deployedBytecode }]) => deployedBytecode !== '0x')
  .map(([name, { deployedBytecode }]) => `export const ${name}: Hex = '${deployedBytecode}'\n`)

mkdirSync('src/generated', { recursive: true })
writeFileSync(
  'src/generated/runtimeCode.ts',
  `// Written by scripts/predeploys.mjs.\nimport type { Hex } from 'viem'\n\n${lines.join('')}`,
)
