import { fileURLToPath } from 'node:url'
import { buildContracts } from '@shieldkit/solidity'
import type { Hex } from 'viem'
import type { TestProject } from 'vitest/node'

declare module 'vitest' {
  interface ProvidedContext {
    coinBytecode: Hex
  }
}

const at = (path: string) => fileURLToPath(new URL(path, import.meta.url))

/** The build is cached, so only the first project to ask waits for it. */
export async function setup(project: TestProject): Promise<void> {
  const root = at('../../solidity/test/contracts')
  const { contracts } = await buildContracts({ root, inputs: [root], out: at('generated') })
  if (!contracts.Coin) throw new Error('Coin.sol has no contract Coin.')
  project.provide('coinBytecode', contracts.Coin.bytecode)
}
