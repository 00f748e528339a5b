import { fileURLToPath } from 'node:url'
import { buildContracts } from '@shieldkit/solidity'
import type { Hex } from 'viem'
import type { TestProject } from 'vitest/node'

declare module 'vitest' {
  interface ProvidedContext {
    coinBytecode: Hex
    dealerBytecode: Hex
  }
}

const at = (path: string) => fileURLToPath(new URL(path, import.meta.url))

/** The build is cached, so only the first project to ask waits for it. */
export async function setup(project: TestProject): Promise<void> {
  const root = at('../../solidity/test/contracts')
  const { contracts } = await buildContracts({ root, inputs: [root], out: at('generated') })
  if (!contracts.Coin || !contracts.Dealer) throw new Error(`${root} lacks Coin or Dealer.`)
  project.provide('coinBytecode', contracts.Coin.bytecode)
  project.provide('dealerBytecode', contracts.Dealer.bytecode)
}
