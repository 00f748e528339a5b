import { fileURLToPath } from 'node:url'
import { buildContracts } from '@shieldkit/solidity'
import type { Hex } from 'viem'
import type { TestProject } from 'vitest/node'

declare module 'vitest' {
  interface ProvidedContext {
    diaryBytecode: Hex
  }
}

export async function setup(project: TestProject): Promise<void> {
  const root = fileURLToPath(new URL('.', import.meta.url))
  const build = { root, inputs: [`${root}Diary.sol`], out: `${root}diary/generated` }
  const { Diary } = (await buildContracts(build)).contracts
  if (!Diary) throw new Error('Diary.sol has no contract Diary.')
  project.provide('diaryBytecode', Diary.bytecode)
}
